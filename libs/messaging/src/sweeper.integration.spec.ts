import { setTimeout as sleep } from 'node:timers/promises';
import { INGEST_STREAM, subjects } from '@countersign/contracts';
import { log } from '@countersign/service';
import { eventually, startServers } from '@countersign/testing';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { Broker, DurableConsumer } from './index';

const plan = { stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'reader' };
const [DELIVERED, SKIPPED] = [subjects.ingest('a.delivered'), subjects.ingest('a.skipped')];
const TWO_SWEEPS_MS = 2500;
let servers, broker, publisher, manager, consumer, heard, beforeHandling;

const publish = (subject, value, options?) =>
  jetstream(publisher).publish(subject, JSON.stringify(value), options);
const stored = async () => (await manager.streams.info(plan.stream)).state.messages;
const values = () => heard.map((message) => message.json());

/** The server's race cannot be brought about at will. A filter leaves the same state: messages behind the consumer. */
async function startSkipping() {
  consumer = new DurableConsumer(broker, plan, async (batch) => {
    await beforeHandling?.(batch);
    heard.push(...batch.messages);
  });
  await consumer.start();
  await manager.consumers.update(plan.stream, plan.durable, { filter_subject: DELIVERED });
}

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  broker = await Broker.connect(servers.natsUrlFor('dispatcher'), 'dispatcher');
  const { host, username: user, password: pass } = new URL(servers.natsUrlFor('ingest'));
  publisher = await connect({ servers: host, user, pass });
  manager = await jetstreamManager(broker.connection);
});

beforeEach(() => {
  heard = [];
  beforeHandling = undefined;
});

afterEach(async () => {
  await consumer.stop();
  await manager.streams.delete(plan.stream);
});

afterAll(async () => {
  await Promise.all([broker.close(), publisher.close()]);
  await servers.stop();
});

test('skipped messages are handled once each, in their order, and leave the stream', async () => {
  await startSkipping();
  const numbers = Array.from({ length: 700 }, (_, index) => index);
  const isDelivered = (number) => number % 100 === 99;
  await Promise.all(numbers.map((number) => publish(isDelivered(number) ? DELIVERED : SKIPPED, number)));

  await eventually(async () => expect(await stored()).toBe(0));
  expect(values().filter(isDelivered)).toEqual(numbers.filter(isDelivered));
  expect(values().filter((n) => !isDelivered(n))).toEqual(numbers.filter((n) => !isDelivered(n)));
});

test('one that nothing follows comes too, with its subject, headers, number and time', async () => {
  await startSkipping();
  const sent = headers();
  sent.set('x-request-id', 'abc');
  const before = Date.now();
  const { seq } = await publish(SKIPPED, '10 kΩ', { headers: sent });
  const after = Date.now();

  await eventually(() => expect(values()).toEqual(['10 kΩ']));
  const [message] = heard;
  expect([message.subject, message.seq, message.headers.get('x-request-id')]).toEqual([SKIPPED, seq, 'abc']);
  expect(Number(message.timestampNanos / 1_000_000n)).toBeGreaterThanOrEqual(before);
  expect(Number(message.timestampNanos / 1_000_000n)).toBeLessThanOrEqual(after);
});

test('one with malformed headers comes too', async () => {
  await startSkipping();
  const malformed = { encode: () => Buffer.from('NATS/1.0\r\nnot a name: 1\r\n\r\n') };
  await publisher.request(SKIPPED, '1', { headers: malformed, timeout: 45_000 });

  await eventually(() => expect(values()).toEqual([1]));
  expect(() => heard[0].headers).toThrow();
});

test('one stays in the stream until its handler succeeds', async () => {
  const storedAtEachTry = [];
  beforeHandling = async () => {
    if (storedAtEachTry.push(await stored()) < 3) throw new Error('The database is down.');
  };
  await startSkipping();
  await publish(SKIPPED, 1);

  await eventually(async () => expect(await stored()).toBe(0));
  expect(storedAtEachTry).toEqual([1, 1, 1]);
  expect(values()).toEqual([1]);
});

test('a message that is still being handled is not taken for a skipped one', async () => {
  let batches = 0;
  beforeHandling = () => sleep(++batches === 1 ? TWO_SWEEPS_MS : 0);
  await startSkipping();
  await publish(DELIVERED, 1);

  await eventually(async () => expect([batches, await stored()]).toEqual([1, 0]));
});

test('a stream that is made again meanwhile keeps its own message of that number', async () => {
  beforeHandling = async () => {
    await manager.streams.delete(plan.stream);
    await manager.streams.add({ name: plan.stream, subjects: plan.subjects, retention: 'workqueue' });
    await publish(SKIPPED, 'new');
    void consumer.stop();
  };
  await startSkipping();
  await publish(SKIPPED, 'old');

  await eventually(() => expect(values()).toEqual(['old']));
  await consumer.stop();
  expect((await manager.streams.getMessage(plan.stream, { seq: 1 })).json()).toBe('new');
});

test('a stream that an operator made to keep its messages is left alone', async () => {
  await manager.streams.add({ name: plan.stream, subjects: plan.subjects, retention: 'limits' });
  await startSkipping();
  await publish(DELIVERED, 1);

  await eventually(() => expect(values()).toEqual([1]));
  await sleep(TWO_SWEEPS_MS);
  expect([values(), await stored()]).toEqual([[1], 1]);
});
