import { CHANGES_CONSUMER, CHANGES_STREAM, subjects } from '@countersign/contracts';
import { migration, openDatabase, sql } from '@countersign/database';
import { Broker, DurableConsumer } from '@countersign/messaging';
import { Clock, log } from '@countersign/service';
import { eventually, startServers } from '@countersign/testing';
import { v7 as uuid } from 'uuid';
import { append, replay, StreamConflict } from './event-log';
import { Chain } from './integrity/chain';
import { EVENT_STORE_MIGRATIONS, EventStore, Relay } from './index';

const tallies = {
  kind: 'tally',
  initialState: { count: 0 },
  evolve: ({ count }, { by }) => ({ count: count + by }),
  tables: [],
  project: async () => undefined,
  toPublicEvents: ({ state }) => [{ type: 'components.updated', data: state }],
};
const chain = new Chain('test');
const origin = { requestId: 'test', actorId: null };
const tenant = { organizationId: uuid(), libraryId: null };
const added = (by) => [{ type: 'Added', by }];

let servers, database, store, brokers, relays, consumer;
let slowness;
const heard = [];
const heardOf = (id) => heard.flatMap(({ events }) => events).filter(({ subjectId }) => subjectId === id);

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  database = await openDatabase({
    url: servers.databaseUrl,
    schema: 'content',
    entities: [],
    migrations: EVENT_STORE_MIGRATIONS,
  });
  brokers = await Promise.all(
    ['dispatcher', 'content', 'content'].map((user) => Broker.connect(servers.natsUrlFor(user), user)),
  );
  const plan = { stream: CHANGES_STREAM, subjects: [subjects.changes('>')], durable: CHANGES_CONSUMER };
  consumer = new DurableConsumer(brokers[0], plan, async ({ messages }) => {
    const changes = messages.map((message) => message.json());
    heard.push(...changes);
    await slowness;
    brokers[0].connection.publish(
      subjects.receipts('content'),
      JSON.stringify(changes.map(({ changeId }) => changeId)),
    );
  });
  await consumer.start();
  store = new EventStore(database.db, 'content', new Clock(), chain);
  relays = brokers.slice(1).map((broker) => new Relay(database.db, broker, 'content'));
  for (const relay of relays) {
    store.onChange(() => relay.wake());
    relay.start();
  }
});

afterAll(async () => {
  await Promise.all([consumer, ...relays].map((each) => each.stop()));
  await Promise.all([database, ...brokers].map((each) => each.close()));
  await servers.stop();
});

async function started(count = 0) {
  const id = uuid();
  await store.transact(origin, (session) => session.start(tallies, { ...tenant, id }, added(count)));
  return id;
}

test('concurrent changes all count, and two relays publish them in order', async () => {
  const id = await started();
  await Promise.all(
    Array.from({ length: 30 }, () =>
      store.transact(origin, (session) => session.change(tallies, id, () => added(1))),
    ),
  );
  await eventually(() =>
    expect([...new Set(heardOf(id).map(({ data }) => data.count))]).toEqual([...Array(31).keys()]),
  );
});

test('a subject’s changes are numbered without gaps, whatever else its stream holds', async () => {
  const id = await started();
  const silent = { ...tallies, toPublicEvents: undefined };
  await store.transact(origin, (session) => session.change(silent, id, () => added(1)));
  await store.transact(origin, async (session) => {
    await session.change(tallies, id, () => added(1));
    await session.change(tallies, id, () => added(1));
  });
  await store.transact(origin, (session) => session.change(tallies, id, () => added(1)));
  await eventually(() =>
    expect(Object.fromEntries(heardOf(id).map(({ data, sequence }) => [data.count, sequence]))).toEqual({
      0: 1,
      2: 2,
      3: 2,
      4: 3,
    }),
  );
});

test('an append on an old version is refused', async () => {
  const id = await started();
  await store.transact(origin, (session) => session.change(tallies, id, () => added(1)));
  const [{ steps, ...stream }] = await replay(database.db, tallies, [id]);
  for (const step of steps) {
    const again = append(database.db, tallies, [{ ...stream, steps: [step] }], {
      changeId: uuid(),
      requestId: 'late',
      chain,
      headOf: () => null,
    });
    await expect(again).rejects.toThrow(StreamConflict);
  }
});

test('of two commands that begin one stream, the loser runs again and sees the winner’s events', async () => {
  const id = uuid();
  const startOrAdd = async (session) =>
    (await session.load(tallies, id))
      ? session.change(tallies, id, () => added(1))
      : session.start(tallies, { ...tenant, id }, added(1));
  const states = await Promise.all([1, 2, 3].map(() => store.transact(origin, startOrAdd)));
  expect(states.map(({ count }) => count).sort()).toEqual([1, 2, 3]);
});

test('a transaction that commits late is still relayed', async () => {
  const [written, mayCommit] = [Promise.withResolvers(), Promise.withResolvers()];
  const slowDb = {
    transaction: (work) =>
      database.db.transaction(async (db) => {
        const result = await work(db);
        written.resolve();
        await mayCommit.promise;
        return result;
      }),
  };
  const late = uuid();
  const committing = new EventStore(slowDb, 'content', new Clock(), chain).transact(origin, (session) =>
    session.start(tallies, { ...tenant, id: late }, added(1)),
  );
  await written.promise;

  const overtaker = await started();
  await eventually(() => expect(heardOf(overtaker)).not.toEqual([]));
  expect(heardOf(late)).toEqual([]);

  mayCommit.resolve();
  await committing;
  await eventually(() => expect(heardOf(late)).not.toEqual([]));
});

test('a change that the dispatcher is still working on is not relayed again', async () => {
  const done = Promise.withResolvers();
  slowness = done.promise;
  const [id, changeId] = [await started(), uuid()];
  await eventually(() => expect(heardOf(id)).toHaveLength(1));
  const rowOf = (text) =>
    database.db.row(sql`select sent_at, stream_sequence from outbox where message like ${`%${text}%`}`);
  const { streamSequence } = await eventually(async () => {
    const row = await rowOf(id);
    expect(row.sentAt).not.toBeNull();
    return row;
  });

  // A change that the consumer has passed is lost, and its second sending shows that the search has run.
  const lost = JSON.stringify({ changeId, events: [] });
  await database.db.run(sql`
    with aged as (update outbox set sent_at = 'epoch')
    insert into outbox (change_id, message, sent_at, stream_sequence) values (${changeId}, ${lost}, 'epoch', 0)`);
  await eventually(async () => expect((await rowOf(changeId)).streamSequence).toBeGreaterThan(0));
  const after = await rowOf(id);
  done.resolve();
  expect(after.streamSequence).toBe(streamSequence);
});

test('a change that was lost with an earlier stream is relayed again while the dispatcher is busy', async () => {
  const done = Promise.withResolvers();
  slowness = done.promise;
  const [id, changeId, farAhead] = [await started(), uuid(), 1_000_000];
  await eventually(() => expect(heardOf(id)).toHaveLength(1));

  await database.db.run(sql`
    insert into outbox (change_id, message, sent_at, stream_sequence)
    values (${changeId}, ${JSON.stringify({ changeId, events: [] })}, 'epoch', ${farAhead})`);
  await eventually(async () => {
    const row = await database.db.row(sql`select stream_sequence from outbox where change_id = ${changeId}`);
    expect(row.streamSequence).toBeLessThan(farAhead);
  }).finally(done.resolve);
});

test('a command that fails leaves no event and publishes nothing', async () => {
  const id = uuid();
  const failing = store.transact(origin, async (session) => {
    await session.start(tallies, { ...tenant, id }, added(1));
    throw new Error('refused');
  });
  await expect(failing).rejects.toThrow('refused');
  const after = await started();
  await eventually(() => expect(heardOf(after)).not.toEqual([]));
  expect([await replay(database.db, tallies, [id]), heardOf(id)]).toEqual([[], []]);
});

test('replicas that start together migrate once', async () => {
  const migrations = [
    migration('0001-notes', `create table notes as select '{"a":1}'::jsonb ? 'a' as found`),
  ];
  const replicas = await Promise.all(
    [1, 2, 3].map(() =>
      openDatabase({ url: servers.databaseUrl, schema: 'fresh', entities: [], migrations }),
    ),
  );
  expect(await replicas[0].db.rows(sql`select * from notes`)).toEqual([{ found: true }]);
  await Promise.all(replicas.map((replica) => replica.close()));
});
