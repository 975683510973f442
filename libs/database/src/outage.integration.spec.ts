import { log } from '@countersign/service';
import { startServers } from '@countersign/testing';
import { isOutage, openDatabase, sql } from './index';

test('more broken connections than the pool holds count as an outage, and leave it usable', async () => {
  log.level = 'silent';
  const servers = await startServers();
  const { db, close } = await openDatabase({
    url: servers.databaseUrl,
    schema: 'content',
    entities: [],
    migrations: [],
  });
  const breakConnection = (on) => on.run(sql`select pg_terminate_backend(pg_backend_pid())`);
  try {
    for (let round = 0; round < 15; round++)
      expect(await db.transaction(breakConnection).catch(isOutage)).toBe(true);
    expect(await db.transaction((on) => on.rows(sql`select 1 as one`))).toEqual([{ one: 1 }]);
    expect(await db.run(sql`select 1 / 0`).catch(isOutage)).toBe(false);
  } finally {
    await close();
    await servers.stop();
  }
});
