import { INGEST_STREAM, subjects } from '@countersign/contracts';
import { log } from '@countersign/service';
import { eventually, startServers } from '@countersign/testing';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { Broker, DurableConsumer, StreamBacklog } from './index';

const groupOf = (subject) => subject.replace(/[^.]+$/, '>');
const plan = { stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'reader', groupOf };
const FLOOD = 2500;
let servers, broker, publisher, manager, consumer, heard, treat;

const publish = (to, n) =>
  jetstream(publisher, { timeout: 45_000 }).publish(subjects.ingest(to), JSON.stringify(n));
const numbers = (count) => Array.from({ length: count }, (_, n) => n);
const flood = () => Promise.all(numbers(FLOOD).map((n) => publish('busy.a', n)));
const isOf = (name) => (message) => groupOf(message.subject) === subjects.ingest(`${name}.>`);
const heardOf = (name) => heard.filter(isOf(name)).map((message) => message.json());
const stored = async () => (await manager.streams.info(plan.stream)).state.messages;
const puttingOff = (name) => (messages) => messages.filter(isOf(name));

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  broker = await Broker.connect(servers.natsUrlFor('dispatcher'), 'dispatcher');
  const { host, username: user, password: pass } = new URL(servers.natsUrlFor('ingest'));
  publisher = await connect({ servers: host, user, pass });
  manager = await jetstreamManager(broker.connection);
});

beforeEach(async () => {
  heard = [];
  treat = puttingOff('busy');
  consumer = new DurableConsumer(broker, plan, async ({ messages }) => {
    const deferred = await treat(messages);
    heard.push(...new Set(messages).difference(new Set(deferred)));
    return deferred;
  });
  await consumer.start();
});

afterEach(async () => {
  await consumer.stop();
  await manager.streams.delete(plan.stream);
});

afterAll(async () => {
  await Promise.all([broker.close(), publisher.close()]);
  await servers.stop();
});

test('messages behind another group’s backlog come in their order, leave the stream, and do not come again', async () => {
  await flood();
  await Promise.all(numbers(1500).map((n) => publish(['quiet.a', 'busy.a', 'quiet.b'][n % 3], FLOOD + n)));
  await eventually(async () => expect(await stored()).toBe(FLOOD + 500));
  const quiet = numbers(1500)
    .filter((n) => n % 3 !== 1)
    .map((n) => FLOOD + n);
  expect([heardOf('quiet'), heardOf('busy')]).toEqual([quiet, []]);

  treat = () => [];
  await eventually(async () => expect(await stored()).toBe(0));
  expect([heardOf('quiet'), new Set(heardOf('busy')).size]).toEqual([quiet, FLOOD + 500]);
});

test('one that was read out of turn stays in the stream until its handler succeeds', async () => {
  const storedAtEachTry = [];
  treat = async (messages) => {
    if (messages.some(isOf('quiet')) && storedAtEachTry.push(await stored()) < 3)
      throw new Error('The database is down.');
    return puttingOff('busy')(messages);
  };
  await flood();
  await publish('quiet.a', 7);
  await eventually(async () => expect([heardOf('quiet'), await stored()]).toEqual([[7], FLOOD]));
  expect(storedAtEachTry).toEqual(Array(3).fill(FLOOD + 1));
});

test('a group whose handling fails or hangs does not hold up the others', async () => {
  const hanging = Promise.withResolvers();
  let isHanging = false;
  treat = async (messages) => {
    if (messages.some(isOf('failing'))) throw new Error('No word from identity.');
    if ((isHanging = messages.some(isOf('hanging')))) await hanging.promise;
  };
  await publish('hanging.a', 0);
  await eventually(() => expect(isHanging).toBe(true));
  await Promise.all(numbers(20).map((n) => publish(n % 2 ? 'failing.a' : 'quiet.a', n)));
  await eventually(() => expect(new Set(heardOf('quiet')).size).toBe(10));
  hanging.resolve();
});

test('a backlog says since when each subject has had messages waiting', async () => {
  const { seq } = await publish('busy.a', 0);
  const { time } = await manager.streams.getMessage(plan.stream, { seq });
  const backlog = await StreamBacklog.read(broker, plan.stream);
  expect(await backlog.oldestOf([subjects.ingest('busy.a')])).toBe(time.toISOString());
  expect(await backlog.oldestOf([subjects.ingest('quiet.a')])).toBe(backlog.readAt);
});
