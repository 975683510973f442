import { eventually, Tenant } from '@countersign/testing';
import { Hook, publish, thing, things } from './steps';

const bad = (count) => Array.from({ length: count }, () => thing(undefined, { isBad: true }));
const refusingBad =
  (status) =>
  ({ body }) =>
    body.metadata.isBad ? status : 200;
const statusesOf = async (hook) => (await hook.deliveries()).map(({ status }) => status);

/** Answers after a while, and notes the most requests that it has had at once. */
function slow(milliseconds) {
  const load = { now: 0, peak: 0 };
  function respond(_request, response) {
    load.peak = Math.max(load.peak, ++load.now);
    setTimeout(() => {
      load.now--;
      response.end();
    }, milliseconds);
  }
  return { load, respond };
}

test.concurrent(
  'seven events that get a 500 use up their retries, and the next good one is sent',
  async () => {
    const { api } = await Tenant.create();
    const hook = await Hook.on(api, { format: 'duro' }, refusingBad(500));
    await publish(api, ...bad(7));
    await hook.receiver.waitFor(21);
    await publish(api, thing());
    await eventually(async () =>
      expect(await statusesOf(hook)).toEqual([...Array(7).fill('FAILED'), 'DELIVERED']),
    );
    expect(hook.receiver.requests).toHaveLength(7 * 4 + 1);
  },
);

test.concurrent.each([
  [30, 500],
  [7, 503],
])(
  'when %i events that get a %i have opened the circuit, a good one closes it, and they fail in the end',
  async (count, status) => {
    const { api } = await Tenant.create();
    const hook = await Hook.on(api, { format: 'duro' }, refusingBad(status));
    await publish(api, ...bad(count));
    await eventually(async () => expect((await hook.read()).paused_until).not.toBe(null));
    await publish(api, thing());
    await eventually(async () =>
      expect(await statusesOf(hook)).toEqual([...Array(count).fill('FAILED'), 'DELIVERED']),
    );
  },
);

test.concurrent.each([
  [429, { 'retry-after': '1' }],
  [429, {}],
  [503, { 'retry-after': '1' }],
])(
  'a receiver that takes two a second, and answers the rest with %i and %j, gets all 18',
  async (status, headers) => {
    const { api } = await Tenant.create();
    const accepted = [];
    const hook = await Hook.on(api, { format: 'duro', max_retries: 0 }, ({ at }, response) => {
      if (accepted.filter((time) => time > at - 1000).length < 2) return accepted.push(at) && 200;
      response.writeHead(status, headers).end();
    });
    await publish(api, ...things(18));
    await hook.settled(18);
    expect(hook.receiver.requests.length).toBeLessThan(18 * 3);
  },
);

test.concurrent(
  'Retry-After pauses the whole endpoint, says so, and a manual retry ends the pause',
  async () => {
    const { api } = await Tenant.create();
    const hook = await Hook.on(api, {}, (_request, response, ordinal) =>
      ordinal > 1 ? 200 : void response.writeHead(429, { 'retry-after': '600' }).end(),
    );
    await publish(api, thing());
    const [{ id, attempts }] = await hook.settled(1, 'RETRYING');
    expect(
      Date.parse((await hook.read()).paused_until) - Date.parse(attempts[0].attempted_at),
    ).toBeGreaterThan(599_000);
    await publish(api, thing());
    expect(await api.ok('GET', `${hook.path}/stats`)).toMatchObject({ waiting: 2 });

    await api.ok('POST', `${hook.path}/deliveries/${id}/retry`);
    await hook.settled(2);
    expect(await hook.read()).toMatchObject({ status: 'active', paused_until: null });
  },
);

test.concurrent('a slow receiver with a backlog gets far more than 32 attempts at once', async () => {
  const { api } = await Tenant.create();
  const { load, respond } = slow(700);
  const hook = await Hook.on(api, { timeout_seconds: 300 }, respond);
  await publish(api, ...things(500));
  await hook.settled(500);
  expect(load.peak).toBeGreaterThan(64);
});

test.concurrent('max_concurrency is kept, and can be set and cleared through REST and GraphQL', async () => {
  const { api } = await Tenant.create();
  const { load, respond } = slow(200);
  const hook = await Hook.on(api, { max_concurrency: 3, timeout_seconds: 300 }, respond);
  await publish(api, ...things(20));
  await hook.settled(20);
  expect([hook.webhook.max_concurrency, load.peak]).toEqual([3, 3]);

  const updated = await api.graphql(
    `mutation { webhooks { update(id: "${hook.webhook.id}", input: { maxConcurrency: 12 }) { maxConcurrency } } }`,
  );
  expect(updated.maxConcurrency).toBe(12);
  expect((await api.ok('PATCH', hook.path, { max_concurrency: null })).max_concurrency).toBe(null);
  for (const max_concurrency of [0, 1001, 1.5])
    expect((await api.request('PATCH', hook.path, { max_concurrency })).status).toBe(400);
  expect((await api.request('POST', '/v1/webhooks', { pull: true, max_concurrency: 1 })).status).toBe(400);
});
