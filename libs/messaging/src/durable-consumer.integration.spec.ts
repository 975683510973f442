import { CHANGES_STREAM, INGEST_STREAM, subjects } from '@countersign/contracts';
import { log } from '@countersign/service';
import { eventually, startServers } from '@countersign/testing';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { Broker, DurableConsumer } from './index';

const plan = { stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'reader' };
let servers, broker, publisher, manager, consumer, beforeHandling;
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
    await beforeHandling?.();
    messagesHeard.push(...messages);
    heard.push(...messages.map(({ data }) => data.length));
  });
  await consumer.start();
});

afterEach(() => {
  beforeHandling = undefined;
});

afterAll(async () => {
  await consumer.stop();
  await Promise.all([broker.close(), publisher.close()]);
  await servers.stop();
});

test('a backlog of large messages waits in the stream and not in memory, and then all of it comes', async () => {
  const sizes = Array.from({ length: 30 }, (_, index) => 1_000_000 + index);
  const [published, inMemory] = [Promise.withResolvers(), []];
  // Each batch waits until the consumer has read ahead of it, and notes by how much.
  beforeHandling = async () => {
    await published.promise;
    await eventually(async () => {
      const unheard = sizes.length - heard.length;
      const held = unheard - (await manager.consumers.info(plan.stream, plan.durable)).num_pending;
      expect(held).toBeGreaterThanOrEqual(Math.min(2, unheard));
      inMemory.push(held);
    });
  };
  for (const size of sizes) await publish(size);
  published.resolve();

  await eventually(() => expect(heard).toEqual(sizes));
  expect(inMemory).toHaveLength(sizes.length);
  expect(Math.max(...inMemory)).toBeLessThanOrEqual(4);
});

test('a message comes with the number and the time that the stream gave it', async () => {
  const gate = Promise.withResolvers();
  beforeHandling = () => gate.promise;
  const { seq } = await publish(5);
  const { time } = await manager.streams.getMessage(plan.stream, { seq }).finally(gate.resolve);
  await eventually(() => expect(heard.at(-1)).toBe(5));
  const message = messagesHeard.at(-1);
  expect([message.seq, Number(message.timestampNanos / 1_000_000n)]).toEqual([seq, time.getTime()]);
});

test('a batch whose handler fails comes again', async () => {
  const before = (await manager.consumers.info(plan.stream, plan.durable)).delivered.consumer_seq;
  beforeHandling = () => {
    beforeHandling = undefined;
    throw new Error('The database is down.');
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
  const warn = import.meta.jest.spyOn(log, 'warn');
  const starting = late.start();
  await eventually(() => expect(warn).toHaveBeenCalledWith(expect.anything(), 'waiting for JetStream'));
  warn.mockRestore();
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
