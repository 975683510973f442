import { openDatabase, sql } from '@countersign/database';
import { log, StartupError } from '@countersign/service';
import { startServers } from '@countersign/testing';
import { Trigrams } from './trigrams';

let servers, administrator, service;
const open = (url, schema) => openDatabase({ url, schema, entities: [], migrations: [] });
const administer = (statements) => administrator.db.run(sql.raw(statements));

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  administrator = await open(servers.databaseUrl, 'elsewhere');
  await administer(`create role service login password 'test'; create schema content authorization service`);
  service = await open(
    Object.assign(new URL(servers.databaseUrl), { username: 'service', password: 'test' }).href,
    'content',
  );
});

afterAll(async () => {
  await Promise.all([service.close(), administrator.close()]);
  await servers.stop();
});

async function similarityOfEquals() {
  const trigrams = new Trigrams(service.db);
  await trigrams.onModuleInit();
  return (
    await service.db.row(sql`select ${trigrams.wordSimilarity(sql`'bolt'`, sql`'bolt'`)} as similarity`)
  ).similarity;
}

test('pg_trgm is found in any schema, or installed, or asked for in plain words', async () => {
  await expect(similarityOfEquals()).rejects.toThrow(StartupError);
  await expect(similarityOfEquals()).rejects.toThrow('have an administrator run "create extension pg_trgm"');

  await administer('create extension pg_trgm schema elsewhere');
  await expect(similarityOfEquals()).rejects.toThrow('grant it usage on schema elsewhere');
  await administer('grant usage on schema elsewhere to service');
  expect(await similarityOfEquals()).toBe(1);

  await administer('drop extension pg_trgm; grant create on database postgres to service');
  expect(await similarityOfEquals()).toBe(1);
});
