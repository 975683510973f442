import { Tenant } from '@countersign/testing';
import { Webhook } from 'standardwebhooks';
import { Hook, publish, thing, things } from './steps';

let api, hook;
const pull = (query = {}) => api.ok('GET', `${hook.path}/messages?${new URLSearchParams(query)}`);
const numbersIn = ({ messages }) => messages.map(({ body }) => JSON.parse(body).data.n);

beforeEach(async () => {
  ({ api } = await Tenant.create());
  hook = new Hook(api, await api.ok('POST', '/v1/webhooks', { pull: true, format: 'standard' }));
});

test('messages come signed and in order, until a cursor acknowledges them', async () => {
  await publish(api, ...things(3));
  const first = await pull({ limit: 2 });
  expect([numbersIn(first), first.has_more]).toEqual([[0, 1], true]);
  const [{ body, headers }] = first.messages;
  expect(new Webhook(hook.webhook.signing_secret).verify(body, headers).type).toBe('components.created');
  expect(numbersIn(await pull())).toEqual([0, 1, 2]);

  const second = await pull({ cursor: first.next_cursor });
  expect([numbersIn(second), second.has_more]).toEqual([[2], false]);
  expect(numbersIn(await pull())).toEqual([2]);
  expect(numbersIn(await pull({ cursor: second.next_cursor }))).toEqual([]);
  const [{ id }] = await hook.settled(3);

  await api.ok('POST', `${hook.path}/deliveries/${id}/retry`);
  expect(numbersIn(await pull())).toEqual([0]);
});

test('a consumer that keeps sending its cursor gets what is retried or replayed, and no old cursor acknowledges that', async () => {
  const since = new Date().toISOString();
  await publish(api, ...things(3));
  const first = await pull();
  const second = await pull({ cursor: first.next_cursor });
  const [, { id }] = await hook.settled(3);

  await api.ok('POST', `${hook.path}/deliveries/${id}/retry`);
  await publish(api, thing('new', { n: 3 }));
  expect(numbersIn(await pull({ cursor: first.next_cursor }))).toEqual([1, 3]);
  const third = await pull({ cursor: second.next_cursor, limit: 1 });
  expect(third).toMatchObject({ messages: [{ id, body: first.messages[1].body }], has_more: true });
  const fourth = await pull({ cursor: third.next_cursor });
  const fifth = await pull({ cursor: fourth.next_cursor });
  expect([numbersIn(fourth), numbersIn(fifth)]).toEqual([[3], []]);
  await hook.settled(4);

  await api.ok('POST', `${hook.path}/replays`, { since, include_delivered: true });
  const replayed = await pull({ cursor: fifth.next_cursor, wait: 30 });
  expect(numbersIn(replayed)).toEqual([0, 1, 2, 3]);
  await pull({ cursor: replayed.next_cursor });
  expect(numbersIn(await pull())).toEqual([]);
});

test('a long poll ends empty after its wait, or with the first message', async () => {
  const startedAt = Date.now();
  const empty = await pull({ wait: 1 });
  expect(empty.messages).toEqual([]);
  expect(Date.now() - startedAt).toBeGreaterThanOrEqual(1000);

  const polling = pull({ wait: 30, cursor: empty.next_cursor });
  await publish(api, thing('a', { n: 7 }));
  expect(numbersIn(await polling)).toEqual([7]);
});

test('a test event joins the messages', async () => {
  await api.ok('POST', `${hook.path}/test`, { type: 'decision.accepted', data: { n: 1 } });
  expect(numbersIn(await pull())).toEqual([1]);
});

test('a made-up cursor, and a webhook with a URL, are refused', async () => {
  expect((await api.request('GET', `${hook.path}/messages?cursor=next`)).status).toBe(400);
  expect((await api.request('GET', `${(await Hook.on(api)).path}/messages`)).status).toBe(400);
});
