import { Receiver, sharedStack, Tenant } from '@countersign/testing';
import { CREATE_WEBHOOK, createComponent, createWebhook, logsOf, Subscription } from '../steps';
import { Hook, publish, thing } from './steps';

const on = (id, action, input = '') =>
  `mutation { webhooks { ${action}(id: "${id}" ${input}) { name events isEnabled isArchived maxRetries } } }`;
let tenant, api, url;

beforeAll(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
  ({ url } = await Receiver.start());
});

test('a webhook starts with the documented defaults and a generated secret', async () => {
  const { id, ...created } = await createWebhook(api, { name: 'ERP', url });
  expect(created).toEqual({
    name: 'ERP',
    description: null,
    url,
    events: ['COMPONENT_CREATED'],
    format: 'duro',
    signingSecret: expect.stringMatching(/^whsec_/),
    timeoutSeconds: 30,
    maxRetries: 3,
    isEnabled: true,
    isArchived: false,
  });
  const findOne = `{ webhooks { findOne(id: "${id}") { signingSecret } } }`;
  expect(await api.graphql(findOne)).toEqual({ signingSecret: created.signingSecret });
  expect(await (await tenant.keyWith('webhooks.read')).graphql(findOne)).toEqual({ signingSecret: null });
});

test.each([
  ['name', ''],
  ['name', 'x'.repeat(101)],
  ['description', 'x'.repeat(501)],
  ['signingSecret', 'x'.repeat(15)],
  ['timeoutSeconds', 4],
  ['timeoutSeconds', 301],
  ['maxRetries', -1],
  ['maxRetries', 11],
  ['events', []],
  ['url', 'not a url'],
  ['url', 'mailto:hook'],
  ['customEvents', ['not a name']],
])('%s = %j is refused', async (field, value) => {
  const refusal = await api.refusal(CREATE_WEBHOOK, {
    input: { name: 'Wrong', url, events: ['COMPONENT_CREATED'], [field]: value },
  });
  expect(refusal).toMatchObject({ code: 'VALIDATION_FAILED', errors: [{ field }] });
});

test('settings and subscriptions change one at a time', async () => {
  const { id } = await createWebhook(api, { url });
  expect(await api.graphql(on(id, 'update', 'input: { name: "New", maxRetries: 5 }'))).toMatchObject({
    name: 'New',
    maxRetries: 5,
    isEnabled: true,
  });
  const added = await api.graphql(
    on(id, 'addEvents', 'input: { events: [COMPONENT_DELETED, COMPONENT_CREATED] }'),
  );
  expect(added.events).toEqual(['COMPONENT_CREATED', 'COMPONENT_DELETED']);
  expect(
    (await api.graphql(on(id, 'removeEvents', 'input: { events: [COMPONENT_CREATED] }'))).events,
  ).toEqual(['COMPONENT_DELETED']);
});

test('archiving hides a webhook for good and frees its name', async () => {
  const { id } = await createWebhook(api, { name: 'Once', url });
  expect(
    (await api.refusal(CREATE_WEBHOOK, { input: { name: 'Once', url, events: ['COMPONENT_CREATED'] } })).code,
  ).toBe('NAME_CONFLICT');

  expect(await api.graphql(on(id, 'archive'))).toMatchObject({ isArchived: true });
  const successor = await createWebhook(api, { name: 'Once', url });
  const listed = await api.graphql('{ webhooks { findAll { id name } } }');
  expect(listed.filter(({ name }) => name === 'Once')).toEqual([{ id: successor.id, name: 'Once' }]);
  expect((await api.refusal(`{ webhooks { findOne(id: "${id}") { id } } }`)).code).toBe('webhook_not_found');
  expect((await api.refusal(on(id, 'update', 'input: { isEnabled: true }'))).code).toBe('webhook_not_found');
});

test('a disabled webhook hears nothing', async () => {
  const { api } = await Tenant.create();
  const witness = await Subscription.to(api, ['COMPONENT_CREATED']);
  const { id } = await createWebhook(api, { url: witness.receiver.url, isEnabled: false });
  await createComponent(api);
  expect(await witness.nextTypes()).toEqual(['components.created']);
  expect(await logsOf(api, id)).toEqual([]);
});

test('REST lists, reads, changes and deletes webhooks', async () => {
  const { api: inLibrary, libraryId } = await Tenant.create();
  const api = inLibrary.with({ 'x-library': undefined });
  const whole = await api.ok('POST', '/v1/webhooks', { url });
  const local = await inLibrary.ok('POST', '/v1/webhooks', {
    url,
    format: 'standard',
    events: ['memory.created'],
  });
  expect(whole).toMatchObject({
    library_id: null,
    format: 'hopsule',
    status: 'active',
    all_events: true,
    auto_disable: true,
    timeout_seconds: 5,
  });
  expect(whole.events).toEqual(expect.arrayContaining(['decision.accepted', 'components.created']));
  expect(whole.events).toContain('member.added');
  expect(local).toMatchObject({ library_id: libraryId, timeout_seconds: 15, max_retries: 11 });
  expect(await api.ok('GET', '/v1/webhooks')).toEqual({
    webhooks: [whole, local],
    total: 2,
    next_cursor: null,
  });
  expect((await inLibrary.ok('GET', '/v1/webhooks')).webhooks).toEqual([local]);

  const path = `/v1/webhooks/${whole.id}`;
  const changed = await api.ok('PATCH', path, {
    description: 'Wiki',
    events: ['graph.updated'],
    is_enabled: false,
  });
  expect(changed).toMatchObject({
    description: 'Wiki',
    events: ['graph.updated'],
    all_events: false,
    status: 'disabled',
    disabled_reason: 'manual',
  });
  expect(await api.ok('GET', path)).toEqual(changed);
  expect((await (await Tenant.create()).api.request('GET', path)).status).toBe(404);
  expect((await api.request('DELETE', path)).status).toBe(204);
  expect((await api.request('GET', path)).body.code).toBe('webhook_not_found');
});

test.each([
  ['url', { url: undefined }],
  ['url', { pull: true }],
  ['events', { events: ['no.such_event'] }],
  ['events', { format: 'duro_legacy', events: ['decision.accepted'] }],
  ['max_retries', { format: 'duro_legacy', max_retries: 9 }],
  ['headers[0].name', { headers: [{ name: 'Webhook-Signature', value: 'forged' }] }],
  ['headers[0].value', { headers: [{ name: 'X-Note', value: 'one\r\nX-Other: two' }] }],
  ['filter.data', { filter: { data: { total: { above: 5 } } } }],
])('REST names %s in refusing %j', async (field, input) => {
  expect(await api.request('POST', '/v1/webhooks', { url, ...input })).toMatchObject({
    status: 400,
    body: { errors: [{ field }] },
  });
});

test('credentials and header values are sent, and are nowhere else in the clear', async () => {
  const { api } = await Tenant.create();
  const receiver = await Receiver.start(
    ({ headers }, response) => void response.end(`${headers.authorization} ${headers['x-token']}`),
  );
  const webhook = await api.ok('POST', '/v1/webhooks', {
    url: receiver.url.replace('//', '//clerk:p%40ss-w0rd@'),
    headers: [{ name: 'X-Token', value: 'token-0123456789' }],
  });
  const path = `/v1/webhooks/${webhook.id}`;
  expect(webhook).toMatchObject({
    url: receiver.url.replace('//', '//***:***@'),
    headers: [{ name: 'X-Token', value: '***' }],
  });

  // What a form sends back unchanged keeps what is stored.
  await api.ok('PATCH', path, { url: webhook.url, headers: webhook.headers });
  await createComponent(api);
  const [{ headers }] = await receiver.waitFor(1);
  expect(headers).toMatchObject({
    authorization: `Basic ${btoa('clerk:p@ss-w0rd')}`,
    'x-token': 'token-0123456789',
  });

  const [delivery] = await new Hook(api, webhook).settled(1);
  expect(delivery.attempts).toMatchObject([
    {
      url: webhook.url,
      response_body: 'Basic *** ***',
      request_headers: { authorization: '***', 'x-token': '***' },
    },
  ]);
  const stack = sharedStack();
  const tables = ['events', 'streams', 'webhooks', 'endpoints', 'deliveries'];
  const rows = await stack.sql(
    tables
      .map((table) => `select t::text from dispatcher.${table} t where t::text like '%${webhook.id}%'`)
      .join(' union all '),
  );
  expect(rows.length).toBeGreaterThanOrEqual(tables.length);
  const seen = JSON.stringify([rows, delivery, stack.logOf('dispatcher'), stack.logOf('gateway')]);
  for (const secret of ['ss-w0rd', btoa('clerk:p@ss-w0rd'), 'token-0123456789', webhook.signing_secret])
    expect(seen.includes(secret)).toBe(false);
});

test('a test event of any type gives the receiver’s status, headers and body', async () => {
  const hook = await Hook.on(
    api,
    { events: ['decision.accepted'] },
    (_request, response) => void response.writeHead(418, { 'x-tea': 'yes' }).end('short and stout'),
  );
  const result = await api.ok('POST', `${hook.path}/test`, { type: 'change_orders.resolution' });
  const [{ bytes, body, headers }] = hook.receiver.requests;
  expect(result).toMatchObject({
    success: false,
    response_code: 418,
    response_headers: { 'x-tea': 'yes' },
    response_body: 'short and stout',
    request_body: bytes.toString(),
  });
  expect([body.type, headers['countersign-test']]).toEqual(['change_orders.resolution', 'true']);
  expect(await hook.deliveries()).toEqual([]);
});

test('all events of a library are not those of its organization', async () => {
  const { events } = (await Hook.on((await Tenant.create()).api)).webhook;
  expect([events.includes('memory.created'), events.includes('member.added')]).toEqual([true, false]);
});

test('filters narrow a subscription by subject and by data', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api, { filter: { subjects: ['eu-*'], data: { 'to.country': ['NO', 'SE'] } } });
  const to = (country) => ({ to: { country } });
  await publish(api, thing('us-1', to('NO')), thing('eu-1', to('FR')), thing('eu-2', to('SE')));
  expect((await hook.settled(1)).map(({ subject_id }) => subject_id)).toEqual(['eu-2']);
});
