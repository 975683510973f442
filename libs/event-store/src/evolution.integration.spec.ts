import { migration, openDatabase, sql } from '@countersign/database';
import { Clock, log } from '@countersign/service';
import { startServers } from '@countersign/testing';
import { v7 as uuid } from 'uuid';
import { EVENT_STORE_MIGRATIONS, EventStore, Keyring, replay, takeCheckpoints, verify } from './index';

const origin = { requestId: 'test', actorId: null };
const tenant = { organizationId: uuid(), libraryId: null };

/** The first version knows a wire's length in metres. Its read model has a row for each cut. */
const first = {
  kind: 'wire',
  initialState: { length: 0 },
  evolve: ({ length }, { metres }) => ({ length: length + metres }),
  tables: ['cuts'],
  async project(db, streams) {
    for (const { streamId, state } of streams.flatMap(({ steps }) => steps))
      await db.run(sql`insert into cuts values (${streamId}, ${state.length})`);
  },
};
/** The second adds a unit to the event, and counts in millimetres. */
const second = {
  ...first,
  stateVersion: 2,
  upcasters: [({ metres, ...event }) => ({ ...event, amount: metres, unit: 'm' })],
  evolve: ({ length }, { amount, unit }) => ({ length: length + amount * (unit === 'm' ? 1000 : 1) }),
};
/** The third stores millimetres. */
const third = {
  ...first,
  stateVersion: 3,
  upcasters: [
    ...second.upcasters,
    ({ type, amount, unit }) => ({ type, mm: amount * (unit === 'm' ? 1000 : 1) }),
  ],
  evolve: ({ length }, { mm }) => ({ length: length + mm }),
};

let servers, database, db, chain, store;

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
});
afterAll(() => servers.stop());

beforeEach(async () => {
  database = await openDatabase({
    url: servers.databaseUrl,
    schema: `s${uuid().replaceAll('-', '')}`,
    entities: [],
    migrations: [
      ...EVENT_STORE_MIGRATIONS,
      migration('0001-cuts', 'create table cuts (id uuid, length int)'),
    ],
  });
  ({ db } = database);
  ({ chain } = await Keyring.open(db, { primary: 'key'.repeat(11) }));
  store = new EventStore(db, 'content', new Clock(), chain);
});
afterEach(() => database.close());

async function begin(aggregate, fields) {
  const id = uuid();
  await store.transact(origin, (events) =>
    events.start(aggregate, { ...tenant, id }, [{ type: 'Cut', ...fields }]),
  );
  return id;
}
const cut = (aggregate, id, fields) =>
  store.transact(origin, (events) => events.change(aggregate, id, () => [{ type: 'Cut', ...fields }]));
const served = async (id) =>
  (await db.rows(sql`select length from cuts where id = ${id} order by length`)).map(({ length }) => length);

test('each event is upcast from its own version, and the log stays as it was written', async () => {
  const id = await begin(first, { metres: 2 });
  await takeCheckpoints(db, chain);
  expect(await cut(second, id, { amount: 300, unit: 'mm' })).toEqual({ length: 2300 });
  expect(await cut(third, id, { mm: 5 })).toEqual({ length: 2305 });
  await store.refreshReadModels([third]);

  const [{ steps }] = await replay(db, third, [id]);
  expect(steps.map(({ event }) => event.mm)).toEqual([2000, 300, 5]);
  expect(await db.rows(sql`select schema_version, data from events order by version`)).toEqual([
    { schemaVersion: 1, data: { metres: 2 } },
    { schemaVersion: 2, data: { amount: 300, unit: 'mm' } },
    { schemaVersion: 3, data: { mm: 5 } },
  ]);
  expect(await verify(db, chain)).toMatchObject({ events: 3, findings: [] });
});

test('an older replica refuses an event that it cannot read, and does not take the read model back', async () => {
  const id = await begin(third, { mm: 5 });
  await expect(cut(second, id, { amount: 1, unit: 'm' })).rejects.toThrow('A newer version of Countersign');
  await begin(first, { metres: 1 });
  expect(await store.refreshReadModels([second])).toEqual([]);
});

test('raising the state version refreshes what queries serve, once', async () => {
  const id = await begin(first, { metres: 2 });
  expect([await store.refreshReadModels([first]), await served(id)]).toEqual([[], [2]]);

  const replicas = await Promise.all([1, 2].map(() => store.refreshReadModels([second])));
  expect([replicas.flat(), await served(id)]).toEqual([['wire'], [2000]]);
});

test('what an older replica wrote is refreshed, even if a newer one has changed the stream since', async () => {
  const id = await begin(first, { metres: 2 });
  await store.refreshReadModels([second]);
  await cut(first, id, { metres: 1 });
  await cut(second, id, { amount: 300, unit: 'mm' });
  expect(await served(id)).toEqual([3, 2000, 3300]);

  await store.refreshReadModels([second]);
  expect(await served(id)).toEqual([2000, 3000, 3300]);
});

test('an aggregate that shares a table keeps its rows, and one that does not is left alone', async () => {
  const [ropes, notes] = [
    { ...first, kind: 'rope' },
    { ...first, kind: 'note', tables: [] },
  ];
  const [rope] = [await begin(ropes, { metres: 7 }), await begin(first, { metres: 2 })];
  expect(await store.refreshReadModels([ropes, notes, second])).toEqual(['rope', 'wire']);
  expect(await served(rope)).toEqual([7]);
});
