import { openMigrated } from '@countersign/cqrs';
import { schemaDrift } from '@countersign/database';
import { startServers } from '@countersign/testing';
import { DispatcherModule } from './dispatcher.module';

let servers;
beforeAll(async () => (servers = await startServers()));
afterAll(() => servers.stop());

test('the migrations make the tables that the entities declare', async () => {
  const { db, close } = await openMigrated('dispatcher', DispatcherModule, {
    DATABASE_URL: servers.databaseUrl,
  });
  expect(await schemaDrift(db).finally(close)).toEqual([]);
});
