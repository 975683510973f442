import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/** A data folder opens only under the major version that made it, so this must be the packaged copy's too. */
const POSTGRES_MAJOR = 18;
/** Debian keeps the server's programs off PATH. */
const DEBIAN_POSTGRES = `/usr/lib/postgresql/${POSTGRES_MAJOR}/bin`;
/** The series that the packaged copy and the images have. */
const NATS_VERSION = /^nats-server: v2\.14\.\d+$/;

export interface Account {
  uid?: number;
  gid?: number;
}

/** What a program prints, or undefined if that account cannot run it. */
export function outputOf(program: string, flag: string, account: Account = {}): string | undefined {
  const { status, stdout } = spawnSync(program, [flag], { ...account, cwd: '/', timeout: 30_000 });
  return status === 0 ? stdout.toString().trim() : undefined;
}

const foldersOf = (path = ''): string[] => path.split(delimiter).filter((folder) => isAbsolute(folder));

function hasFittingPostgres(folder: string, account: Account): boolean {
  if (!existsSync(join(folder, 'initdb'))) return false;
  const version = outputOf(join(folder, 'postgres'), '--version', account);
  if (!version?.startsWith(`postgres (PostgreSQL) ${POSTGRES_MAJOR}.`)) return false;
  // Some distributions package the extensions apart from the server.
  const shared = outputOf(join(folder, 'pg_config'), '--sharedir', account);
  return shared !== undefined && existsSync(join(shared, 'extension', 'pg_trgm.control'));
}

/** The folder of the machine's own PostgreSQL, if it has one that fits. */
export function installedPostgres(account: Account, path = process.env.PATH): string | undefined {
  return [...foldersOf(path), DEBIAN_POSTGRES].find((folder) => hasFittingPostgres(folder, account));
}

/** The machine's own nats-server, if it has one that fits. */
export function installedNats(path = process.env.PATH): string | undefined {
  return foldersOf(path)
    .map((folder) => join(folder, 'nats-server'))
    .find((program) => existsSync(program) && NATS_VERSION.test(outputOf(program, '--version') ?? ''));
}
