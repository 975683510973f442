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
