import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { rebuildReadModels, SERVICES } from '@countersign/contracts';
import { eventually, OwnStack, Receiver, Tenant } from '@countersign/testing';
import { createComponent, createWebhook, draftOrder, orderAction } from './steps';

let stack;

beforeAll(async () => {
  stack = await OwnStack.start();
});
afterAll(() => stack.stop());

async function subscribed() {
  const tenant = await eventually(() => Tenant.create(stack));
  const receiver = await Receiver.start();
  await eventually(() => createWebhook(tenant.api, { url: receiver.url }));
  const delivered = () => new Set(receiver.requests.map(({ body }) => body.metadata.componentId));
  return { api: tenant.api, receiver, delivered };
}

const createSurely = (api, key) => eventually(() => createComponent(api.with({ 'idempotency-key': key })));

test('SIGKILL of content and of the dispatcher amid 500 writes loses none that was acknowledged', async () => {
  const { api, receiver, delivered } = await subscribed();
  const acknowledged = new Set();
  const victims = { 150: 'content', 300: 'dispatcher' };
  let next = 0;

  await Promise.all(
    Array.from({ length: 10 }, async () => {
      for (let index = next++; index < 500; index = next++) {
        if (victims[index]) await stack.kill(victims[index]);
        acknowledged.add((await createSurely(api, `write ${index}`)).id);
      }
    }),
  );

  expect(acknowledged.size).toBe(500);
  await eventually(() => expect(delivered()).toEqual(acknowledged));
  expect(new Set(receiver.requests.map(({ bytes }) => bytes.toString())).size).toBe(500);
}, 180_000);

test('changes that the broker acknowledged and then lost are relayed again', async () => {
  const { api, delivered } = await subscribed();
  const { dispatcher, nats } = stack.local.pids;
  process.kill(dispatcher, 'SIGSTOP');
  const ids = await Promise.all(['a', 'b', 'c'].map(async (key) => (await createSurely(api, key)).id));
  await eventually(async () =>
    expect(await stack.sql('select from content.outbox where sent_at is not null')).toHaveLength(3),
  );

  process.kill(nats, 'SIGSTOP');
  rmSync(join(stack.dataDir, 'nats', 'jetstream'), { recursive: true });
  await stack.kill('nats');
  await stack.kill('dispatcher');

  await eventually(() => expect(delivered()).toEqual(new Set(ids)));
  await eventually(async () => expect(await stack.sql('select from content.outbox')).toEqual([]));
});

test('a running dispatcher makes the stream again after the broker loses its storage', async () => {
  const { api, delivered } = await subscribed();
  process.kill(stack.local.pids.nats, 'SIGSTOP');
  rmSync(join(stack.dataDir, 'nats', 'jetstream'), { recursive: true });
  await stack.kill('nats');

  const { id } = await createSurely(api, 'after');
  await eventually(() => expect(delivered()).toEqual(new Set([id])));
});

test('the services outlive a restart of PostgreSQL', async () => {
  const { api, delivered } = await subscribed();
  await stack.kill('postgres');
  const { id } = await createSurely(api, 'after');
  await eventually(() => expect(delivered()).toEqual(new Set([id])));
  expect(readFileSync(join(stack.dataDir, 'logs', 'postgres.log'), 'utf8')).toContain('automatic recovery');
});

test('read models are made again from the log', async () => {
  const tenant = await eventually(() => Tenant.create(stack));
  const reviewer = await tenant.member('Reviewer');
  const { id } = await eventually(() => draftOrder(tenant.api, { reviewerIds: [reviewer.id] }));
  await tenant.api.graphql(orderAction('submitForReview', id));
  const tables = ['identity.members', 'content.components', 'content.change_orders', 'dispatcher.webhooks'];
  const contents = () => Promise.all(tables.map((table) => stack.sql(`select * from ${table} order by id`)));
  const before = await contents();

  await stack.sql(`truncate ${tables.join(', ')}`);
  for (const service of SERVICES) await stack.asOperator(rebuildReadModels(service), {});
  expect(await contents()).toEqual(before);
});
