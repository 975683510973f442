import { migration, openDatabase, schemaDrift } from '@countersign/database';
import { startServers } from '@countersign/testing';
import { EVENT_STORE_MIGRATIONS, EVENT_STORE_TABLES } from '../index';

let servers;
beforeAll(async () => (servers = await startServers()));
afterAll(() => servers.stop());

async function driftOf(schema, ...more) {
  const migrations = [...EVENT_STORE_MIGRATIONS, ...more];
  const { db, close } = await openDatabase({
    url: servers.databaseUrl,
    schema,
    entities: EVENT_STORE_TABLES,
    migrations,
  });
  return schemaDrift(db).finally(close);
}

test('the migrations make the tables that the entities declare', async () => {
  expect(await driftOf('plain')).toEqual([]);
});

test('a table, column, type or index that differs is named', async () => {
  const altering = migration(
    '0001-altering',
    `create table stray (id uuid);
     alter table streams alter version type bigint, alter head drop not null;
     drop index outbox_unsent`,
  );
  expect((await driftOf('altered', altering)).sort()).toEqual([
    'only in the entities: outbox index btree ("position") WHERE (sent_at IS NULL)',
    'only in the entities: streams.head text not null',
    'only in the entities: streams.version integer not null',
    'only in the migrations: stray.id uuid',
    'only in the migrations: streams.head text',
    'only in the migrations: streams.version bigint not null',
  ]);
});
