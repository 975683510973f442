import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { join } from 'node:path';
import { PurgeWebhookHistory } from '@countersign/contracts';
import { eventually, OwnStack, scratchDir, Tenant } from '@countersign/testing';
import { createComponent } from '../steps';
import { certify, startReplica } from './own-dispatchers';
import { change, Hook, publish, Publisher, thing, things } from './steps';

const WINDOW_MS = 3000;
let certificates, stack, replica, publisher;

beforeAll(async () => {
  certificates = scratchDir();
  certify(certificates, 'authority', '127.0.0.1');
  const settings = {
    NODE_EXTRA_CA_CERTS: join(certificates, 'authority.pem'),
    COUNTERSIGN_INGEST_WINDOW_MS: String(WINDOW_MS),
  };
  stack = await OwnStack.start(settings);
  [replica, publisher] = await Promise.all([startReplica(stack, settings), Publisher.connect(stack)]);
}, 240_000);

afterAll(async () => {
  replica?.kill('SIGKILL');
  await publisher?.connection.close();
  await stack?.stop();
  rmSync(certificates, { recursive: true });
});

const rename = (api, id, name) =>
  api.graphql(`mutation { components { update(id: "${id}", input: { name: "${name}" }) { id } } }`);

test('HTTPS works with a private authority, and a bad certificate is named and retried', async () => {
  const { api } = await Tenant.create(stack);
  const secured = (...request) => Hook.on(api, {}, undefined, certify(certificates, ...request));
  const trusted = await secured('trusted', '127.0.0.1', 'authority');
  const bad = [
    await secured('self-signed', '127.0.0.1'),
    await secured('misnamed', '127.0.0.2', 'authority'),
  ];
  await publish(api, thing());

  await trusted.settled(1);
  for (const hook of bad) {
    const [{ attempts }] = await hook.settled(1, 'RETRYING');
    expect(attempts[0]).toMatchObject({
      failure: 'tls',
      error_message: expect.stringContaining('certificate'),
    });
    expect(hook.receiver.requests).toEqual([]);
  }
});

test('an HTTPS receiver that speaks only HTTP/2 gets its deliveries', async () => {
  const { api } = await Tenant.create(stack);
  const versions = [];
  const server = createSecureServer(
    certify(certificates, 'http2', '127.0.0.1', 'authority'),
    (request, response) => {
      versions.push(request.httpVersion);
      request.resume().on('end', () => response.end('thanks'));
    },
  );
  server.on('session', (session) => session.unref());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const hook = new Hook(
    api,
    await api.ok('POST', '/v1/webhooks', {
      url: `https://127.0.0.1:${server.address().port}/`,
      timeout_seconds: 300,
    }),
  );
  await publish(api, ...things(20));

  expect((await hook.settled(20))[0].attempts).toMatchObject([
    { response_code: 200, response_body: 'thanks' },
  ]);
  expect(versions).toEqual(Array(20).fill('2.0'));
});

test('two replicas share one max_concurrency', async () => {
  const tenant = await Tenant.create(stack);
  let [open, peak] = [0, 0];
  const hook = await Hook.on(
    tenant.api,
    { max_concurrency: 2, timeout_seconds: 300 },
    (_request, response) => {
      peak = Math.max(peak, ++open);
      setTimeout(() => open-- && response.end(), 100);
    },
  );
  await Promise.all(things(30).map((event) => publisher.send(tenant, change([event]))));
  await hook.settled(30);
  expect(peak).toBe(2);
});

test('two replicas deliver each event once, and keep each subject’s order through retries', async () => {
  const tenant = await Tenant.create(stack);
  const accepted = { a: [], b: [], c: [] };
  const refusedOnce = new Set();
  // An answer that a busy machine makes late would rightly bring a second attempt.
  const plain = await Hook.on(tenant.api, { timeout_seconds: 300 });
  const ordered = await Hook.on(tenant.api, { ordered: true, format: 'duro' }, ({ body: { metadata } }) => {
    if (metadata.n % 61 === 7 && !refusedOnce.has(metadata.n)) return refusedOnce.add(metadata.n) && 500;
    return accepted[metadata.subject].push(metadata.n) && 200;
  });
  const sent = Array.from({ length: 180 }, (_, n) => ({ n, subject: 'abc'[n % 3] }));
  // The first of each subject waits out the window, and the others must wait behind it.
  await Promise.all(
    sent.map((data) =>
      publisher.send(
        tenant,
        change([thing(data.subject, data, data.n < 3 ? 'components.updated' : 'components.created')]),
      ),
    ),
  );

  await Promise.all([plain.settled(180), ordered.settled(180)]);
  for (const subject of 'abc')
    expect(accepted[subject]).toEqual(sent.filter((data) => data.subject === subject).map(({ n }) => n));
  expect([plain.receiver.requests.length, refusedOnce.size]).toEqual([180, 3]);
});

test('two replicas share one rate limit', async () => {
  const tenant = await Tenant.create(stack);
  const hook = await Hook.on(tenant.api, { rate_limit: 10 });
  const startedAt = Date.now();
  await Promise.all(things(25).map((event) => publisher.send(tenant, change([event]))));
  expect((await hook.receiver.waitFor(25)).at(-1).at - startedAt).toBeGreaterThanOrEqual(2300);
});

test('what is past the retention period goes, with its deliveries, and the rest stays', async () => {
  const { api, id } = await Tenant.create(stack);
  const hook = await Hook.on(api, { max_retries: 0 }, () => 400);
  await publish(api, thing('old'), thing('new'));
  const [old] = await hook.settled(2, 'FAILED');
  await api.ok('POST', `${hook.path}/deliveries/${old.id}/retry`);
  await hook.settled(2, 'FAILED');
  await stack.sql(
    `update dispatcher.published_events set received_at = now() - interval '31 days' where organization_id = $1 and position <= (
      select position from dispatcher.published_events where id = $2)`,
    [id, old.source_id],
  );

  await stack.asOperator(PurgeWebhookHistory, {});
  expect((await api.ok('GET', '/v1/events?type=components.created')).events).toMatchObject([
    { subject_id: 'new' },
  ]);
  const rowsOf = (table) =>
    stack.sql(`select from dispatcher.${table} where webhook_id = $1`, [hook.webhook.id]);
  expect([(await rowsOf('deliveries')).length, (await rowsOf('later_attempts')).length]).toEqual([1, 0]);
});

test('a superseding event that came within the window counts, though no dispatcher ran until long after', async () => {
  const tenant = await Tenant.create(stack);
  const hook = await Hook.on(tenant.api);
  replica.kill('SIGTERM');
  await once(replica, 'exit');
  const piece = (subjectId, type) => change([thing(subjectId, {}, type)], { changeId: 'across-a-restart' });

  await publisher.send(tenant, piece('b', 'components.updated'));
  await tenant.api.ok('POST', '/v1/events', piece('a', 'components.updated'));
  process.kill(stack.local.pids.dispatcher, 'SIGSTOP');
  await publisher.send(tenant, piece('a', 'components.deleted'));
  await stack.kill('dispatcher');

  const deliveries = await hook.settled(2);
  expect(deliveries.map(({ event, subject_id }) => `${event} ${subject_id}`).sort()).toEqual([
    'components.deleted a',
    'components.updated b',
  ]);
});

test('a change that the broker lost, and that is relayed again later, keeps its place', async () => {
  const { api } = await Tenant.create(stack);
  const hook = await Hook.on(api, { ordered: true, format: 'duro' });
  const { id } = await createComponent(api);
  await hook.settled(1);

  // The first rename is taken for sent, as it is when the broker acknowledges a message and then loses it.
  await stack.sql(`
    create function content.lose() returns trigger language plpgsql as $$ begin new.sent_at = now() + interval '1 day'; return new; end $$;
    create trigger lose before insert on content.outbox for each row execute function content.lose()`);
  await rename(api, id, 'Second');
  await stack.sql('drop trigger lose on content.outbox');
  await rename(api, id, 'Third');
  await eventually(async () => expect((await api.ok('GET', '/v1/events?outcome=held')).total).toBe(1));
  await stack.sql(`update content.outbox set sent_at = now() - interval '1 minute'`);

  expect((await hook.receiver.waitFor(3)).map(({ body }) => body.metadata.version)).toEqual([1, 2, 3]);
});
