import { setTimeout as sleep } from 'node:timers/promises';
import { CHANGES_STREAM, INGEST_STREAM, subjects } from '@countersign/contracts';
import { log } from '@countersign/service';
import { eventually, startServers } from '@countersign/testing';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { Broker, DurableConsumer } from './index';

const plan = { stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'reader' };
let servers, broker, publisher, manager, consumer, gate;
const [heard, messagesHeard] = [[], []];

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
    messagesHeard.push(...messages);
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

test('a message comes with the number and the time that the stream gave it', async () => {
  gate = Promise.withResolvers();
  const { seq } = await publish(5);
  const { time } = await manager.streams.getMessage(plan.stream, { seq });
  gate.resolve();
  await eventually(() => expect(heard.at(-1)).toBe(5));
  const message = messagesHeard.at(-1);
  expect([message.seq, Number(message.timestampNanos / 1_000_000n)]).toEqual([seq, time.getTime()]);
});

test('a batch whose handler fails comes again', async () => {
  const before = (await manager.consumers.info(plan.stream, plan.durable)).delivered.consumer_seq;
  gate = {
    get promise() {
      gate = undefined;
      return Promise.reject(new Error('The database is down.'));
    },
  };
  await publish(6);
  await eventually(() => expect(heard.at(-1)).toBe(6));
  expect((await manager.consumers.info(plan.stream, plan.durable)).delivered.consumer_seq).toBe(before + 2);
});

test('a start waits for JetStream to provide the stream, and gives the cause if it never does', async () => {
  const other = { stream: CHANGES_STREAM, subjects: [subjects.changes('>')], durable: 'reader' };
  const late = new DurableConsumer(broker, other, async () => {});
  process.env.COUNTERSIGN_STREAM_REPLICAS = '3';
  const refusal = await late.start(0).catch((error) => error);
  const starting = late.start();
  await sleep(200);
  delete process.env.COUNTERSIGN_STREAM_REPLICAS;
  await starting;
  await late.stop();

  expect([refusal.message, refusal.cause.message]).toEqual([
    `JetStream did not provide the stream ${CHANGES_STREAM}`,
    expect.stringContaining('replicas'),
  ]);
  expect((await manager.consumers.info(other.stream, other.durable)).name).toBe('reader');
});

test('a stream that is deleted is made again', async () => {
  await manager.streams.delete(plan.stream);
  await eventually(() => publish(7));
  await eventually(() => expect(heard.at(-1)).toBe(7));
});
