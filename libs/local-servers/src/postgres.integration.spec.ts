import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { embeddedPostgres, freePort } from './index';

const { PATH } = process.env;
const root = mkdtempSync(join(tmpdir(), 'countersign-postgres-'));
afterEach(() => void (process.env.PATH = PATH));
afterAll(() => rmSync(root, { recursive: true }));

async function runWith(path, dir, statement) {
  process.env.PATH = path;
  const plan = { dir: join(root, dir), port: await freePort(), password: 'test', logFile: join(root, 'log') };
  const { child, url } = embeddedPostgres(plan);
  await child.start();
  const client = new pg.Client(url);
  try {
    await client.connect();
    return await client.query(statement);
  } finally {
    await client.end();
    await child.stop();
  }
}

// The builds differ where PATH has a PostgreSQL 18, as in CI. Without one on PATH, the package's is used, or Debian's.
const WITHOUT = '/usr/bin:/bin';
test.each([
  ['installed', WITHOUT, PATH],
  ['removed', PATH, WITHOUT],
])('data opens after another build of PostgreSQL is %s', async (dir, before, after) => {
  await runWith(
    before,
    dir,
    `create extension pg_trgm;
     create table parts (name text primary key);
     insert into parts values ('Écrou'), ('Bolt')`,
  );
  const { rows } = await runWith(after, dir, "select lower(name) from parts where name % 'écrous'");
  expect(rows).toEqual([{ lower: 'écrou' }]);
});
