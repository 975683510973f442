import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHANGES_CONSUMER, CHANGES_STREAM, subjects } from '@countersign/contracts';
import { freePort } from '@countersign/local-servers';
import { Broker, DurableConsumer } from '@countersign/messaging';
import { log } from '@countersign/service';
import { eventually, natsServer, newSecrets, scratchDir } from '@countersign/testing';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { environmentOf, pods } from './manifests';

const plan = { stream: CHANGES_STREAM, subjects: [subjects.changes('>')], durable: CHANGES_CONSUMER };
let dir, nodes, dispatcher, content, manager, consumer, heard;

const publish = (text) =>
  jetstream(content.connection, { timeout: 60_000 }).publish(subjects.changes('content'), text);

async function consume(beforeHandling?) {
  consumer = new DurableConsumer(dispatcher, plan, async ({ messages }) => {
    await beforeHandling?.();
    heard.push(...messages.map((each) => each.string()));
  });
  await consumer.start();
}

beforeAll(async () => {
  log.level = 'silent';
  dir = scratchDir();
  const [secrets, ports] = [await newSecrets(), []];
  while (ports.length < 3)
    ports.push({ 4222: await freePort(), 6222: await freePort(), 8222: await freePort() });
  const environment = (name, podName?) =>
    JSON.parse(
      JSON.stringify(environmentOf(Object.fromEntries(pods)[name].containers[0], secrets, podName)).replace(
        /nats-(\d)\.nats:(\d+)/g,
        (_, index, port) => `127.0.0.1:${ports[index][port]}`,
      ),
    );
  nodes = ports.map((own, index) =>
    natsServer({
      config: 'k8s/base/nats/server.conf',
      dir: join(dir, `${index}`),
      env: environment('nats', `nats-${index}`),
      ports: own,
      healthPath: '/healthz',
    }),
  );
  await Promise.all(nodes.map((each) => each.start()));
  [dispatcher, content] = await Promise.all(
    ['dispatcher', 'content'].map((name) => Broker.connect(environment(name).NATS_URL, name)),
  );
  process.env.COUNTERSIGN_STREAM_REPLICAS = environment('dispatcher').COUNTERSIGN_STREAM_REPLICAS;
  await consume();
  await consumer.stop();
  manager = await jetstreamManager(dispatcher.connection);
}, 180_000);

beforeEach(() => {
  heard = [];
});

afterEach(() => consumer.stop());

afterAll(async () => {
  delete process.env.COUNTERSIGN_STREAM_REPLICAS;
  await Promise.all([dispatcher, content].map((broker) => broker?.close()));
  await Promise.all(nodes.map((each) => each.stop()));
  rmSync(dir, { recursive: true });
});

describe('on the manifests’ NATS cluster', () => {
  test('a backlog of small messages comes whole, and in its order', async () => {
    const texts = Array.from({ length: 1200 }, (_, index) => `${index}`);
    await Promise.all(texts.map(publish));
    await consume();
    await eventually(() => expect([...new Set(heard)]).toEqual(texts));
  }, 180_000);

  test('a backlog of large ones waits in the stream and not in memory, and then comes too', async () => {
    const sizes = Array.from({ length: 12 }, (_, index) => 1_000_000 + index);
    for (const size of sizes) await publish('x'.repeat(size));
    const info = () => manager.consumers.info(plan.stream, plan.durable);
    const sizesHeard = () => [...new Set(heard.map(({ length }) => length))];
    await eventually(async () => expect((await info()).num_ack_pending).toBe(0));
    const inMemory = [];
    // Each batch waits until the consumer has read ahead of it, and notes by how much.
    await consume(() =>
      eventually(async () => {
        const unheard = sizes.length - sizesHeard().length;
        const held = unheard - (await info()).num_pending;
        expect(held).toBeGreaterThanOrEqual(Math.min(2, unheard));
        inMemory.push(held);
      }),
    );

    await eventually(() => expect(sizesHeard()).toEqual(sizes));
    expect(inMemory.length).toBeGreaterThanOrEqual(sizes.length);
    expect(Math.max(...inMemory)).toBeLessThanOrEqual(4);
  }, 180_000);

  test('a message is kept when the stream’s leader goes', async () => {
    await publish('kept');
    const { config, cluster } = await manager.streams.info(CHANGES_STREAM);
    expect(config.num_replicas).toBe(3);
    await nodes[cluster.leader.at(-1)].stop();
    await consume();
    await eventually(() => expect(heard).toContain('kept'));
  }, 180_000);
});
