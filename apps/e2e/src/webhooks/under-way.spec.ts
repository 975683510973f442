import { PurgeWebhookHistory } from '@countersign/contracts';
import { eventually, sharedStack, Tenant } from '@countersign/testing';
import { Hook, publish, thing } from './steps';

/** A delivery whose first attempt waits for `answer`. */
async function underWay() {
  const tenant = await Tenant.create();
  const responses = [];
  const hook = await Hook.on(tenant.api, {}, (_request, response) => void responses.push(response));
  await publish(tenant.api, thing());
  await hook.receiver.waitFor(1);
  const answer = (status) => responses[0].writeHead(status).end();
  return { tenant, api: tenant.api, hook, answer };
}

describe('a delivery whose first attempt is under way', () => {
  test.concurrent.each([
    [200, 'DELIVERED'],
    [500, 'RETRYING'],
  ])('is in the log, and keeps its id and time once it is answered with %i', async (code, status) => {
    const { api, hook, answer } = await underWay();
    const [pending] = await hook.deliveries();
    expect(pending).toMatchObject({ status: 'PENDING', attempt_count: 0, attempts: [] });
    expect(await api.ok('GET', `${hook.path}/deliveries/${pending.id}`)).toEqual(pending);
    expect((await api.ok('GET', `${hook.path}/deliveries?status=DELIVERED`)).total).toBe(0);

    answer(code);
    expect(await hook.settled(1, status)).toMatchObject([
      { id: pending.id, created_at: pending.created_at, attempt_count: 1 },
    ]);
    await api.ok('DELETE', hook.path);
  });

  test.concurrent('is in its event’s report, once', async () => {
    const { api, hook, answer } = await underWay();
    const reported = async () =>
      (await api.ok('GET', '/v1/events?type=components.created')).events[0].deliveries;
    expect(await reported()).toMatchObject([{ webhook_id: hook.webhook.id, status: 'PENDING' }]);
    answer(200);
    await hook.settled(1);
    expect(await reported()).toMatchObject([{ status: 'DELIVERED' }]);
  });

  test.concurrent('is not sent again by a replay or a retry', async () => {
    const { api, hook, answer } = await underWay();
    const [{ id }] = await hook.deliveries();
    await api.ok('POST', `${hook.path}/deliveries/${id}/retry`);
    const replay = await api.ok('POST', `${hook.path}/replays`, { since: '2020-01-01T00:00:00Z' });
    await eventually(async () =>
      expect(await api.ok('GET', `${hook.path}/replays/${replay.id}`)).toMatchObject({
        status: 'done',
        queued: 0,
      }),
    );
    answer(200);
    await hook.settled(1);
    expect(hook.receiver.requests).toHaveLength(1);
  });

  test.concurrent.each([
    [200, 'DELIVERED'],
    [500, 'FAILED'],
  ])('fails when its webhook is disabled, and a late %i leaves it %s', async (code, status) => {
    const { api, hook, answer } = await underWay();
    await api.ok('PATCH', hook.path, { is_enabled: false });
    expect(await hook.deliveries()).toMatchObject([{ status: 'FAILED', attempt_count: 0 }]);
    answer(code);
    await eventually(async () =>
      expect(await hook.deliveries()).toMatchObject([{ status, attempt_count: 1 }]),
    );
  });

  test('is not retried if its event has expired meanwhile', async () => {
    const { tenant, hook, answer } = await underWay();
    const stack = sharedStack();
    await stack.sql(
      `update dispatcher.published_events set received_at = now() - interval '31 days' where organization_id = $1`,
      [tenant.id],
    );
    await stack.asOperator(PurgeWebhookHistory, {});
    answer(500);
    const rowsOf = (table, column) =>
      stack.sql(`select from dispatcher.${table} where $1 = any(${column})`, [hook.webhook.id]);
    await eventually(async () => expect(await rowsOf('leases', 'webhook_ids')).toEqual([]));
    expect(await rowsOf('queue', 'array[webhook_id]')).toEqual([]);
  });
});
