import { eventually, sharedStack, Tenant } from '@countersign/testing';
import { createWebhook } from '../steps';
import { change, Hook, publish, Publisher, thing } from './steps';

const EXACT = '{"account":8202522731445525542, "2":1.50,"1":"\\u00e9\\u0000","tiny":1e-400}';
const withExactData = (event) =>
  JSON.stringify(change([{ ...event, data: 'DATA' }])).replace('"DATA"', EXACT);
const updated = (subjectId) => thing(subjectId, {}, 'change_orders.updated');
const opened = (subjectId) => thing(subjectId, {}, 'change_orders.opened');
const SCHEMA = {
  type: 'object',
  required: ['total'],
  properties: { total: { type: 'number' }, code: { type: 'string', pattern: '^(a+)+$' } },
};

let publisher;

beforeAll(async () => (publisher = await Publisher.connect(sharedStack())));
afterAll(() => publisher.connection.close());

async function subscribed(settings) {
  const tenant = await Tenant.create();
  return { tenant, api: tenant.api, hook: await Hook.on(tenant.api, settings) };
}

const deadLetters = (api, count) =>
  eventually(async () => {
    const { dead_letters } = await api.ok('GET', '/v1/dead-letters');
    expect(dead_letters).toHaveLength(count);
    return dead_letters.reverse();
  });

test.concurrent('data arrives byte for byte, over NATS and over HTTP', async () => {
  const { tenant, api, hook } = await subscribed({ format: 'duro' });
  await publisher.send(tenant, withExactData(thing()));
  await api.ok('POST', '/v1/events', withExactData(thing()));
  for (const { body } of await hook.settled(2)) expect(body).toContain(`"metadata":${EXACT}}`);
  for (const { bytes } of hook.receiver.requests) expect(bytes.toString()).toContain(`"metadata":${EXACT}}`);
});

test.concurrent('the subject alone decides the tenant, and an id counts once in each', async () => {
  const [one, other] = [await subscribed(), await subscribed()];
  const event = thing('first');
  await publisher.send(one.tenant, change([event, event], { organizationId: other.tenant.id }));
  await publisher.send(one.tenant, change([{ ...event, subjectId: 'repeat' }, thing('last')]));
  expect((await one.hook.settled(2)).map(({ subject_id }) => subject_id)).toEqual(['first', 'last']);
  expect(await other.hook.deliveries()).toEqual([]);

  expect((await publish(one.api, event)).events).toEqual([{ id: event.id, duplicate: true }]);
  expect((await publish(other.api, event)).events).toEqual([{ id: event.id, duplicate: false }]);
});

test.concurrent('one idempotency key sent twice at once gives one event', async () => {
  const { api, hook } = await subscribed();
  const keyed = api.with({ 'idempotency-key': 'once' });
  const event = { type: 'components.created', subject_id: 'a', data: {} };
  const [first, second] = await Promise.all([publish(keyed, event), publish(keyed, event)]);
  expect(second).toEqual(first);
  await hook.settled(1);
});

test.concurrent('the ingest user may publish nowhere else', async () => {
  const { connection } = await Publisher.connect(sharedStack());
  const refusals = [];
  void (async () => {
    for await (const { permissionContext } of connection.status())
      if (permissionContext) refusals.push(permissionContext.subject);
  })();
  const subjects = [
    'countersign.changes.content',
    'countersign.api.dispatcher.webhooks.list',
    '$JS.API.STREAM.LIST',
  ];
  for (const subject of subjects) connection.publish(subject, '{}');
  await eventually(() => expect(refusals).toEqual(subjects)).finally(() => connection.close());
});

test.concurrent(
  'in pieces, an update is dropped whether its superior comes before it or within the window',
  async () => {
    const { tenant, api, hook } = await subscribed();
    const [late, early] = [opened('a'), opened('b')];
    // Sent without waiting, so that they reach the broker together on a busy machine too.
    await Promise.all(
      [updated('a'), late, early, updated('b'), updated('c')].map((event) =>
        publisher.send(tenant, change([event], { changeId: 'pieces' })),
      ),
    );

    const deliveries = await hook.settled(3);
    expect(deliveries.map(({ event, subject_id }) => `${event} ${subject_id}`)).toEqual([
      'change_orders.opened a',
      'change_orders.opened b',
      'change_orders.updated c',
    ]);
    const { events } = await api.ok('GET', '/v1/changes/pieces');
    expect(events).toMatchObject([
      {
        subject_id: 'a',
        outcome: 'superseded',
        superseded_by: { id: late.id, type: 'change_orders.opened' },
        deliveries: [],
      },
      {
        id: late.id,
        outcome: 'dispatched',
        deliveries: [{ id: deliveries[0].id, webhook_id: hook.webhook.id, status: 'DELIVERED' }],
      },
      { id: early.id, outcome: 'dispatched' },
      { subject_id: 'b', outcome: 'superseded', superseded_by: { id: early.id } },
      { subject_id: 'c', outcome: 'dispatched' },
    ]);
    expect((await api.ok('GET', '/v1/events?outcome=superseded')).total).toBe(2);
  },
);

test.concurrent('an update waits out the window, unless its change is complete', async () => {
  const { api, hook } = await subscribed();
  const outcomeOf = async (message) => {
    await api.ok('POST', '/v1/events', message);
    return (await api.ok('GET', `/v1/changes/${message.changeId}`)).events[0].outcome;
  };
  expect(await outcomeOf(change([updated('a')], { complete: true }))).toBe('dispatched');
  const startedAt = Date.now();
  await outcomeOf(change([updated('a')]));
  expect((await hook.receiver.waitFor(2))[1].at - startedAt).toBeGreaterThanOrEqual(500);
});

test.concurrent('invalid messages become dead letters with their reasons, and block nothing', async () => {
  const { tenant, api, hook } = await subscribed();
  const invalid = [
    ['{"changeId": \0', 'must be JSON'],
    [Buffer.from([0x7b, 0xff]), 'must be UTF-8'],
    [change([]), 'events must be a list'],
    [change([thing()], { occurredAt: 'yesterday' }), 'occurredAt must be'],
    [change([thing(), { ...thing(), id: 'a\0b' }]), 'events[1].id must be'],
    [change([thing(), thing('a', [])]), 'events[1].data must be an object'],
    [
      change([thing('a', JSON.parse('{"a":'.repeat(99) + '1' + '}'.repeat(99)))]),
      'events[0].data must be an object at most 64 levels',
    ],
    [change([thing('a', {}, 'constructor')]), 'not a built-in or registered'],
    [change([thing('a', {}, 'webhook.disabled')]), 'only the dispatcher'],
  ];
  for (const [message] of invalid) await publisher.send(tenant, message);
  await publisher.send({ id: tenant.id, libraryId: 'main' }, change([thing()]));
  await publisher.send({ id: 'nobody', libraryId: 'main' }, change([thing()]));
  await publisher.send(tenant, change([thing('valid')]));

  expect(await hook.settled(1)).toMatchObject([{ subject_id: 'valid' }]);
  const letters = await deadLetters(api.with({ 'x-library': undefined }), invalid.length + 1);
  for (const words of [...invalid.map(([, reason]) => reason), 'subject must be'])
    expect(letters.filter(({ reason }) => reason.includes(words))).toHaveLength(1);
  expect(await deadLetters((await Tenant.create()).api, 0)).toEqual([]);
});

test.concurrent(
  'a dead letter can be replayed once its type exists, or corrected, or discarded',
  async () => {
    const { tenant, api, hook } = await subscribed();
    const invoice = (data) => change([thing('invoice-1', data, 'invoice.paid')]);
    for (const [count, data] of [{ total: 1 }, {}, {}].entries()) {
      await publisher.send(tenant, invoice(data));
      await deadLetters(api, count + 1);
    }
    const [unknown, wrong, useless] = (await deadLetters(api, 3)).map(({ id }) => `/v1/dead-letters/${id}`);
    await api.ok('POST', '/v1/event-types', { name: 'invoice.paid', schema: SCHEMA });

    await api.ok('POST', `${unknown}/replay`);
    expect((await api.request('POST', `${wrong}/replay`)).body.detail).toContain(
      "must have required property 'total'",
    );
    await api.ok('POST', `${wrong}/replay`, invoice({ total: 2 }));
    await api.ok('DELETE', useless);
    await deadLetters(api, 0);
    expect((await hook.settled(2)).map(({ payload }) => payload.data.total)).toEqual([1, 2]);
  },
);

test.concurrent(
  'registered types have a schema and a priority, and belong to their organization',
  async () => {
    const { api, hook } = await subscribed();
    const register = (type) => api.request('POST', '/v1/event-types', type);
    await register({ name: 'invoice.updated' });
    await register({ name: 'invoice.paid', schema: SCHEMA, supersedes: ['invoice.updated'] });
    const viaGraphql = await createWebhook(api, {
      url: hook.receiver.url,
      events: [],
      customEvents: ['invoice.paid'],
    });

    await publish(api, thing('a', {}, 'invoice.updated'), thing('a', { total: 1 }, 'invoice.paid'));
    expect(await hook.settled(1)).toMatchObject([{ event: 'invoice.paid' }]);
    await new Hook(api, viaGraphql).settled(1);
    // A backtracking engine would not finish this match.
    await expect(
      publish(api, thing('a', { total: 1, code: `${'a'.repeat(100)}!` }, 'invoice.paid')),
    ).rejects.toThrow('must match pattern');
    await expect(
      publish((await Tenant.create()).api, thing('a', { total: 1 }, 'invoice.paid')),
    ).rejects.toThrow('not a built-in or registered');

    expect((await register({ name: 'components.created' })).status).toBe(409);
    expect((await register({ name: 'bad.schema', schema: { type: 'money' } })).body.errors[0].field).toBe(
      'schema',
    );
    expect(
      (await api.request('PATCH', '/v1/event-types/invoice.updated', { supersedes: ['invoice.paid'] })).body
        .detail,
    ).toContain('lead back');
    expect((await api.request('DELETE', '/v1/event-types/invoice.paid')).body.code).toBe('EVENT_TYPE_IN_USE');
    await api.ok('DELETE', `/v1/webhooks/${viaGraphql.id}`);
    await api.ok('DELETE', '/v1/event-types/invoice.paid');
    const { event_types } = await api.ok('GET', '/v1/event-types');
    expect(event_types.filter(({ is_built_in }) => !is_built_in)).toMatchObject([
      { name: 'invoice.updated', permission: 'library.read' },
    ]);
  },
);

test.concurrent('a body over the limit is refused over HTTP', async () => {
  const { api } = await Tenant.create();
  expect(
    (await api.request('POST', '/v1/events', change([thing('a', { text: 'x'.repeat(1_100_000) })]))).status,
  ).toBe(413);
});
