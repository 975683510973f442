import { eventually, sharedStack, Tenant } from '@countersign/testing';
import { Hook, publish, thing, things } from './steps';

const becomes = (hook, expected) => eventually(async () => expect(await hook.read()).toMatchObject(expected));

const failingFor = (hook, hours) =>
  sharedStack().sql(
    `update dispatcher.endpoints set failing_since = now() - make_interval(hours => $2) where webhook_id = $1`,
    [hook.webhook.id, hours],
  );

test.concurrent('48 hours of failure disable a webhook, and its admins are told', async () => {
  const { api } = await Tenant.create();
  const [doomed, younger, exempt] = [
    await Hook.on(api, { name: 'Wiki', max_retries: 0 }, () => 500),
    await Hook.on(api, { max_retries: 0 }, () => 500),
    await Hook.on(api, { format: 'duro', max_retries: 0 }, () => 500),
  ];
  const watcher = await Hook.on(api, { events: ['webhook.disabled'] });
  await publish(api, thing());
  for (const hook of [doomed, younger, exempt])
    await becomes(hook, { status: 'failing', failing_since: expect.any(String) });

  await Promise.all([failingFor(doomed, 49), failingFor(younger, 47), failingFor(exempt, 49)]);
  await publish(api, thing());
  await becomes(doomed, { status: 'disabled', disabled_reason: 'failing' });
  const [{ body }] = await watcher.receiver.waitFor(1);
  expect(body.data).toEqual({ webhookId: doomed.webhook.id, webhookName: 'Wiki', reason: 'failing' });
  await eventually(async () =>
    expect(JSON.stringify(await api.ok('GET', '/notifications'))).toMatch(/Wiki.*48 hours/),
  );
  for (const hook of [younger, exempt]) expect((await hook.read()).status).toBe('failing');

  younger.receiver.respond = () => 200;
  await publish(api, thing());
  await becomes(younger, { status: 'active', failing_since: null });
  expect(await api.ok('PATCH', doomed.path, { is_enabled: true })).toMatchObject({
    status: 'active',
    disabled_reason: null,
  });
});

test.concurrent(
  'after 48 quiet hours, one more failure disables nothing, and its event is retried',
  async () => {
    const { api } = await Tenant.create();
    const hook = await Hook.on(
      api,
      { format: 'duro', auto_disable: true, max_retries: 1 },
      (_request, _response, ordinal) => (ordinal <= 3 ? 503 : 200),
    );
    await publish(api, thing());
    await hook.settled(1, 'FAILED');
    await sharedStack().sql(
      `update dispatcher.endpoints set failing_since = failing_since - $2::interval, failing_until = failing_until - $2::interval where webhook_id = $1`,
      [hook.webhook.id, '49 hours'],
    );

    await publish(api, thing());
    await eventually(async () =>
      expect(await hook.deliveries()).toMatchObject([
        { status: 'FAILED' },
        { status: 'DELIVERED', attempt_count: 2 },
      ]),
    );
    expect(await hook.read()).toMatchObject({ status: 'active' });
  },
);

test.concurrent('a 410 disables a standard webhook, and is an ordinary failure for the others', async () => {
  const { api } = await Tenant.create();
  const [standard, hopsule] = [
    await Hook.on(api, { format: 'standard' }, () => 410),
    await Hook.on(api, {}, () => 410),
  ];
  await publish(api, thing());
  await becomes(standard, { status: 'disabled', disabled_reason: 'gone' });
  await standard.settled(1, 'FAILED');
  await hopsule.settled(1, 'RETRYING');
});

test.concurrent('an exhausted delivery is an event, whose own failure is not', async () => {
  const { api } = await Tenant.create();
  const watching = { events: ['webhook.delivery_exhausted'], max_retries: 0 };
  const [watcher, brokenWatcher] = [await Hook.on(api, watching), await Hook.on(api, watching, () => 500)];
  const hook = await Hook.on(api, { max_retries: 0 }, () => 503);
  await publish(api, thing());

  const [{ id }] = await hook.settled(1, 'FAILED');
  await brokenWatcher.settled(1, 'FAILED');
  expect((await watcher.settled(1))[0].payload.data).toMatchObject({
    webhookId: hook.webhook.id,
    deliveryId: id,
    attemptCount: 1,
    responseCode: 503,
  });
  expect((await api.ok('GET', '/v1/events?type=webhook.delivery_exhausted')).total).toBe(1);
});

test.concurrent(
  'an open circuit spends no retries, and what waited arrives once the endpoint is back',
  async () => {
    const { api } = await Tenant.create();
    const hook = await Hook.on(api, { format: 'duro', max_retries: 0 }, () => 503);
    await publish(api, ...things(100));
    await becomes(hook, { paused_until: expect.any(String) });

    const { paused_until } = await hook.read();
    await eventually(async () => expect((await hook.read()).paused_until > paused_until).toBe(true));
    expect(hook.receiver.requests.length).toBeLessThan(40);

    hook.receiver.respond = () => 200;
    const { id } = (await hook.deliveries()).at(-1);
    await api.ok('POST', `${hook.path}/deliveries/${id}/retry`);
    // With no retries at all, only the twenty failures that opened the circuit are final.
    await eventually(async () =>
      expect((await hook.deliveries()).map(({ status }) => status).sort()).toEqual([
        ...Array(80).fill('DELIVERED'),
        ...Array(20).fill('FAILED'),
      ]),
    );
    await becomes(hook, { status: 'active', paused_until: null });
  },
);
