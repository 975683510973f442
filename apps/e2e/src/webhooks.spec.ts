import { Tenant } from '@countersign/testing';
import { CREATE_WEBHOOK, createComponent, createWebhook, logsOf, Subscription } from './steps';

const url = 'http://127.0.0.1:9/hook';
const on = (id, action, input = '') =>
  `mutation { webhooks { ${action}(id: "${id}" ${input}) { name events isEnabled isArchived maxRetries } } }`;
let tenant, api;

beforeAll(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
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
  ['url', 'ftp://127.0.0.1/'],
])('%s = %j is refused', async (field, value) => {
  const refusal = await api.refusal(CREATE_WEBHOOK, {
    input: { name: 'Wrong', url, events: ['COMPONENT_CREATED'], [field]: value },
  });
  expect(refusal).toMatchObject({ code: 'VALIDATION_FAILED', errors: [{ field }] });
});

test('a private address outside the allowed ranges is refused, with the setting that would admit it', async () => {
  const answer = await api.request('POST', '/v1/webhooks', {
    url: 'https://[::1]:9/hook',
    is_enabled: false,
  });
  expect(answer).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('COUNTERSIGN_WEBHOOK_ALLOW_CIDRS') },
  });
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
