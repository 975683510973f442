import { setTimeout as sleep } from 'node:timers/promises';
import { INGEST_STREAM, subjects } from '@countersign/contracts';
import { log } from '@countersign/service';
import { eventually, startServers } from '@countersign/testing';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { Broker, DurableConsumer } from './index';

const plan = { stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'reader' };
let servers, broker, publisher, manager, consumer, gate;
const heard = [];

const publish = (bytes) => jetstream(publisher).publish(subjects.ingest('a.b'), Buffer.alloc(bytes));

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  broker = await Broker.connect(servers.natsUrlFor('dispatcher'), 'dispatcher');
  const { host, username: user, password: pass } = new URL(servers.natsUrlFor('ingest'));
  publisher = await connect({ servers: host, user, pass });
  manager = await jetstreamManager(broker.connection);
  consumer = new DurableConsumer(broker, plan, async ({ messages }) => {
    await gate?.promise;
    heard.push(...messages.map(({ data }) => data.length));
  });
  await consumer.start();
});

afterAll(async () => {
  gate?.resolve();
  await consumer.stop();
  await Promise.all([broker.close(), publisher.close()]);
  await servers.stop();
});

test('a backlog of large messages waits in the stream and not in memory, and then all of it comes', async () => {
  gate = Promise.withResolvers();
  const sizes = Array.from({ length: 30 }, (_, index) => 1_000_000 + index);
  for (const size of sizes) await publish(size);
  await sleep(200);
  expect((await manager.consumers.info(plan.stream, plan.durable)).num_ack_pending).toBeLessThanOrEqual(4);

  gate.resolve();
  await eventually(() => expect(heard).toEqual(sizes));
});

test('a stream that is deleted is made again', async () => {
  await manager.streams.delete(plan.stream);
  await eventually(() => publish(7));
  await eventually(() => expect(heard.at(-1)).toBe(7));
});
