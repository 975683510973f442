import { eventually, sharedStack, Tenant } from '@countersign/testing';
import { Hook, publish, thing, things } from './steps';

const spanOf = (requests) =>
  Math.max(...requests.map(({ at }) => at)) - Math.min(...requests.map(({ at }) => at));

test('beside an endpoint that hangs with 10,000 waiting, a healthy one gets its events', async () => {
  const { api } = await Tenant.create();
  const hanging = await Hook.on(
    api,
    { events: ['components.created'], timeout_seconds: 300 },
    () => undefined,
  );
  const healthy = await Hook.on(api, { events: ['components.deleted'] });
  for (let batch = 0; batch < 10; batch++) await publish(api, ...things(1000));
  for (let count = 0; count < 20; count++) await publish(api, thing(undefined, {}, 'components.deleted'));

  await healthy.settled(20);
  // None of the hanging attempts has ended, so the healthy endpoint cannot have waited for one.
  expect(hanging.receiver.requests).toHaveLength(8);
  expect((await api.ok('GET', `${hanging.path}/deliveries?status=PENDING&limit=1`)).total).toBe(10_000);
  await api.ok('DELETE', hanging.path);
  await hanging.receiver.close();
});

test.concurrent('an endpoint’s rate limit spreads a burst, and drops nothing', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api, { rate_limit: 5 });
  const startedAt = Date.now();
  await publish(api, ...things(11));
  await hook.settled(11);
  expect(spanOf([{ at: startedAt }, ...hook.receiver.requests])).toBeGreaterThanOrEqual(1900);
});

test.concurrent('a plan’s rate is shared by the organization’s webhooks', async () => {
  const { api } = await Tenant.create(sharedStack(), 'free');
  const hooks = [await Hook.on(api), await Hook.on(api)];
  const startedAt = Date.now();
  await publish(api, ...things(12));
  const requests = () => hooks.flatMap(({ receiver }) => receiver.requests);
  await eventually(() => expect(requests()).toHaveLength(24));
  expect(spanOf([{ at: startedAt }, ...requests()])).toBeGreaterThanOrEqual(2200);
});
