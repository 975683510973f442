import { openMigrated } from '@countersign/cqrs';
import { schemaDrift } from '@countersign/database';
import { startServers } from '@countersign/testing';
import { IdentityModule } from './identity.module';

let servers;
beforeAll(async () => (servers = await startServers()));
afterAll(() => servers.stop());

test('the migrations make the tables that the entities declare', async () => {
  const { db, close } = await openMigrated('identity', IdentityModule, { DATABASE_URL: servers.databaseUrl });
  expect(await schemaDrift(db).finally(close)).toEqual([]);
});
