import { openMigrated } from '@countersign/cqrs';
import { schemaDrift } from '@countersign/database';
import { startServers } from '@countersign/testing';
import { ContentModule } from './content.module';

let servers, database;

beforeAll(async () => {
  servers = await startServers();
  database = await openMigrated('content', ContentModule, { DATABASE_URL: servers.databaseUrl });
});

afterAll(async () => {
  await database?.close();
  await servers.stop();
});

/** These may hold equal rows, so they have no key, but MikroORM refuses an entity without one. */
const KEYLESS = ['component_sources', 'cut_ties'];

test('the migrations make the tables that the entities declare', async () => {
  expect((await schemaDrift(database.db)).sort()).toEqual(
    KEYLESS.map((table) => `only in the entities: ${table} primary key btree (component_id)`),
  );
});
