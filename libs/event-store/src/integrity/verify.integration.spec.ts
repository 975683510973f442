import { migration, openDatabase, sql } from '@countersign/database';
import { Clock, log } from '@countersign/service';
import { startServers } from '@countersign/testing';
import fc from 'fast-check';
import { v7 as uuid } from 'uuid';
import { EVENT_STORE_MIGRATIONS, EventStore, Keyring, takeCheckpoints, verify } from '../index';
import { Chain, contentOf } from './chain';

const [OLD_KEY, NEW_KEY] = ['old'.repeat(11), 'new'.repeat(11)];
const notes = {
  kind: 'note',
  initialState: {},
  evolve: () => ({}),
  tables: [],
  project: async () => undefined,
};
const origin = { requestId: 'test', actorId: uuid() };
const tenant = { organizationId: uuid(), libraryId: null };
const noted = (value) => ({ type: 'Noted', value });

let servers, database, db, keyring;
const transact = (work, { chain } = keyring) =>
  new EventStore(db, 'content', new Clock(), chain).transact(origin, work);
const begin = (id, ...values) =>
  transact((session) => session.start(notes, { ...tenant, id }, values.map(noted)));
const extend = (id, value) => transact((session) => session.change(notes, id, () => [noted(value)]));
const run = (text) => db.run(sql.raw(text));

async function findings() {
  await takeCheckpoints(db, keyring.chain);
  return (await verify(db, keyring.chain)).findings.map(({ damage, streamId }) => [damage, streamId]);
}

const [FIRST, SECOND] = [uuid(), uuid()];

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  const migrations = [
    ...EVENT_STORE_MIGRATIONS,
    migration('0001-secrets', 'create table secrets (any_name text)'),
  ];
  database = await openDatabase({ url: servers.databaseUrl, schema: 'content', entities: [], migrations });
  db = database.db;
});

beforeEach(async () => {
  await run('truncate events, streams, checkpoints, checkpoint_head, keyring, secrets');
  keyring = await Keyring.open(db, { primary: OLD_KEY });
  await begin(FIRST, 1, 2);
  await extend(FIRST, 3);
  await takeCheckpoints(db, keyring.chain);
  await begin(SECOND, 1);
  await takeCheckpoints(db, keyring.chain);
});

afterAll(async () => {
  await database.close();
  await servers.stop();
});

test('any JSON verifies after its trip through jsonb', async () => {
  const storable = fc
    .jsonValue({ stringUnit: 'grapheme' })
    .filter((each) => !JSON.stringify(each).includes('\\u0000'));
  const values = [
    ...fc.sample(storable, { seed: 8, numRuns: 300 }),
    1e21,
    -0,
    new Date(0),
    undefined,
    { b: 1, 10: 2, 9: 3 },
  ];
  await begin(uuid(), ...values);
  expect(await findings()).toEqual([]);
  expect(await verify(db, keyring.chain)).toMatchObject({ streams: 3, events: 4 + values.length });
});

test('concurrent commands, and two changes in one transaction, keep the chain whole', async () => {
  const twice = async (session) => {
    for (const value of [1, 2]) await session.change(notes, FIRST, () => [noted(value)]);
  };
  await Promise.all(
    Array.from({ length: 10 }, () => Promise.all([transact(twice), takeCheckpoints(db, keyring.chain)])),
  );
  expect(await findings()).toEqual([]);
});

test('a checkpoint does not close over a transaction that commits late', async () => {
  const [written, mayCommit] = [Promise.withResolvers(), Promise.withResolvers()];
  const late = transact(async (session) => {
    await session.start(notes, tenant, [noted('late')]);
    written.resolve();
    await mayCommit.promise;
  });
  await written.promise;
  await begin(uuid(), 'overtaker');
  await takeCheckpoints(db, keyring.chain);
  mayCommit.resolve();
  await late;
  expect(await findings()).toEqual([]);
});

test.each([
  `data = '{"value": 9}'`,
  `type = 'Other'`,
  `actor_id = null`,
  `request_id = 'other'`,
  `schema_version = 2`,
  `change_id = gen_random_uuid()`,
  `library_id = gen_random_uuid()`,
  `organization_id = gen_random_uuid()`,
  `occurred_at = occurred_at - interval '1 millisecond'`,
])('an event with %s is found', async (edit) => {
  await run(`update events set ${edit} where version = 2`);
  expect(await findings()).toEqual([['edited', FIRST]]);
});

test('an edit is found even if its hash is made again without the key', async () => {
  const event = await db.row(sql`update events set data = '{}' where stream_id = ${SECOND} returning *`);
  const guess = new Chain('a guess');
  const hash = guess.hash(null, contentOf(event));
  await run(`update events set hash = '${hash}' where stream_id = '${SECOND}'`);
  await run(`update streams set head = '${guess.headAfter(hash)}' where id = '${SECOND}'`);
  expect(await findings()).toContainEqual(['edited', SECOND]);
});

const dropSecond = `delete from events where stream_id = '${SECOND}'; delete from streams where id = '${SECOND}'`;
const dropCheckpoint = (which) =>
  `delete from checkpoints where through_position = (select ${which}(through_position) from checkpoints)`;

test.each([
  ['a removed event', 'delete from events where version = 2', ['removed', FIRST]],
  ['a truncated stream', 'delete from events where version = 3', ['truncated', FIRST]],
  ['events without their stream', `delete from streams where id = '${FIRST}'`, ['removed', FIRST]],
  ['a stream given to another organization', 'update streams set organization_id = id', ['edited', FIRST]],
  ['a whole removed stream', dropSecond, ['removed', null]],
  ['a stream removed with its checkpoint', `${dropSecond}; ${dropCheckpoint('max')}`, ['truncated', null]],
  ['a removed early checkpoint', dropCheckpoint('min'), ['edited', null]],
  ['an emptied log', 'truncate events, streams, checkpoints, checkpoint_head', ['truncated', null]],
])('%s is found', async (_name, damage, finding) => {
  for (const statement of damage.split(';')) await run(statement);
  expect(await findings()).toContainEqual(finding);
});

test('a truncation that was covered up, before any checkpoint, is found even after the stream goes on', async () => {
  await extend(FIRST, 4);
  await run('delete from events where version = 4');
  await run(
    `update streams set version = 3, head = (select hash from events where version = 3) where id = '${FIRST}'`,
  );
  expect(await findings()).toEqual([['truncated', FIRST]]);
  await extend(FIRST, 'another 4');
  expect(await findings()).toEqual([['edited', FIRST]]);
});

test('after a rotation the new key alone opens every secret, and verifies the old history', async () => {
  const lookalike = `${keyring.vault.seal('').split('.')[0]}.just text`;
  const sealed = Array.from({ length: 450 }, (_, index) => keyring.vault.seal(`secret ${index}`));
  await db.run(sql`insert into secrets select unnest(${[...sealed, lookalike]}::text[])`);
  const digest = keyring.vault.digest('same');
  await expect(Keyring.open(db, { primary: NEW_KEY })).rejects.toThrow('is not the key of this database');

  const both = await Keyring.open(db, { primary: NEW_KEY, secondary: OLD_KEY });
  expect(await db.transaction((transaction) => both.rotate(transaction))).toBe(450);

  keyring = await Keyring.open(db, { primary: NEW_KEY });
  const stored = await db.rows(sql`select any_name from secrets where any_name <> ${lookalike}`);
  expect(new Set(stored.map(({ anyName }) => keyring.vault.open(anyName))).size).toBe(450);
  expect(keyring.vault.digest('same')).toBe(digest);
  await extend(FIRST, 4);
  expect(await findings()).toEqual([]);
  await expect(Keyring.open(db, { primary: OLD_KEY })).rejects.toThrow('is not the key of this database');
});
