import { eventually, Tenant } from '@countersign/testing';
import { Hook, publish, thing, things } from './steps';

const LONG_AGO = '2020-01-01T00:00:00Z';

async function finished(api, hook, action, input) {
  const { id } = await api.ok('POST', `${hook.path}/${action}`, input);
  return eventually(async () => {
    const replay = await api.ok('GET', `${hook.path}/replays/${id}`);
    expect(replay.status).toBe('done');
    return replay;
  });
}

test.concurrent('one delivery can be retried any number of times, with the same id and bytes', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api, { max_retries: 0 }, (_request, _response, ordinal) =>
    ordinal < 3 ? 500 : 200,
  );
  await publish(api, thing());
  const [{ id }] = await hook.settled(1, 'FAILED');

  for (const status of ['FAILED', 'DELIVERED', 'DELIVERED']) {
    expect((await api.ok('POST', `${hook.path}/deliveries/${id}/retry`)).status).toBe('PENDING');
    await hook.settled(1, status);
  }
  const [{ attempts }] = await hook.deliveries();
  expect(attempts.map(({ number, response_code }) => [number, response_code])).toEqual([
    [1, 500],
    [2, 500],
    [3, 200],
    [4, 200],
  ]);
  expect(
    new Set(hook.receiver.requests.map(({ bytes, headers }) => headers['webhook-id'] + bytes)).size,
  ).toBe(1);
});

test.concurrent('recovering sends again the failures since a time, and nothing else', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api, { max_retries: 0 }, ({ body }) => (body.data.isFine ? 200 : 500));
  await publish(api, thing('early'));
  const [{ attempts }] = await hook.settled(1, 'FAILED');
  await publish(api, thing('late'), thing('fine', { isFine: true }));
  await eventually(async () =>
    expect((await hook.deliveries()).map(({ status }) => status)).toEqual(['FAILED', 'FAILED', 'DELIVERED']),
  );

  hook.receiver.respond = () => 200;
  const since = new Date(Date.parse(attempts[0].attempted_at) + 1).toISOString();
  expect(await finished(api, hook, 'recover', { since })).toMatchObject({
    scope: 'failed',
    queued: 1,
  });
  await eventually(async () =>
    expect((await hook.deliveries()).map(({ status }) => status)).toEqual([
      'FAILED',
      'DELIVERED',
      'DELIVERED',
    ]),
  );
  expect(hook.receiver.requests).toHaveLength(4);
});

test.concurrent(
  'a new endpoint gets a past period, without what was superseded or is not subscribed',
  async () => {
    const { api } = await Tenant.create();
    const since = new Date().toISOString();
    await publish(
      api,
      ...things(600),
      thing('a', {}, 'components.updated'),
      thing('a'),
      thing('b', {}, 'components.deleted'),
    );
    const hook = await Hook.on(api, { events: ['components.created', 'components.updated'] });

    expect(await finished(api, hook, 'replays', { since })).toMatchObject({
      total: 602,
      examined: 602,
      queued: 601,
    });
    const requests = await hook.receiver.waitFor(601);
    expect(new Set(requests.map(({ body }) => body.id)).size).toBe(601);
    expect(new Set(requests.map(({ body }) => body.type))).toEqual(new Set(['components.created']));
  },
);

test.concurrent('a re-enabled endpoint gets what it missed, and what it had only on request', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api);
  await publish(api, thing('before'));
  await hook.settled(1);
  await api.ok('PATCH', hook.path, { is_enabled: false });
  await publish(api, thing('missed'));
  expect((await api.request('POST', `${hook.path}/replays`, { since: LONG_AGO })).body.code).toBe(
    'WEBHOOK_DISABLED',
  );

  await api.ok('PATCH', hook.path, { is_enabled: true });
  expect((await finished(api, hook, 'replays', { since: LONG_AGO })).queued).toBe(1);
  await hook.settled(2);
  expect((await finished(api, hook, 'replays', { since: LONG_AGO, include_delivered: true })).queued).toBe(2);
  expect((await hook.settled(2)).map(({ attempt_count }) => attempt_count)).toEqual([2, 2]);
});
