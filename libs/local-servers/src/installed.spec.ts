import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { installedNats, installedPostgres } from './installed';

const root = mkdtempSync(join(tmpdir(), 'countersign-programs-'));
afterAll(() => rmSync(root, { recursive: true }));

/** A folder of programs, each of which prints the given line. */
function folderWith(programs) {
  const folder = mkdtempSync(join(root, 'bin-'));
  for (const [name, line] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\necho '${line}'\n`, { mode: 0o755 });
  return folder;
}

function postgres(version, without?) {
  const shared = mkdtempSync(join(root, 'share-'));
  mkdirSync(join(shared, 'extension'));
  writeFileSync(join(shared, 'extension', 'pg_trgm.control'), '');
  const folder = folderWith({ initdb: '', postgres: `postgres (PostgreSQL) ${version}`, pg_config: shared });
  if (without) rmSync(join(without === 'pg_trgm.control' ? join(shared, 'extension') : folder, without));
  return folder;
}

function notRunnable(folder) {
  chmodSync(join(folder, 'postgres'), 0o644);
  return folder;
}

test.each([
  ['an older major version', () => postgres('17.9')],
  ['a newer one', () => postgres('19.1')],
  ['a server without pg_trgm', () => postgres('18.6', 'pg_trgm.control')],
  ['a server without initdb', () => postgres('18.6', 'initdb')],
  ['one that cannot be run', () => notRunnable(postgres('18.6'))],
  ['a folder that is named by a relative path', () => relative('.', postgres('18.6'))],
])('the search for PostgreSQL passes over %s', (_, unfit) => {
  const fitting = postgres('18.1 (Debian 18.1-1)');
  expect(installedPostgres({}, [unfit(), fitting, postgres('18.6')].join(delimiter))).toBe(fitting);
});

test('only a nats-server of the tested series is taken', () => {
  const [old, fitting] = ['2.9.10', '2.14.2'].map((version) =>
    folderWith({ 'nats-server': `nats-server: v${version}` }),
  );
  expect(installedNats([root, old].join(delimiter))).toBeUndefined();
  expect(installedNats([root, old, fitting].join(delimiter))).toBe(join(fitting, 'nats-server'));
});
