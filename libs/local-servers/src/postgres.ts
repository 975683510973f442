import { spawnSync } from 'node:child_process';
import { chownSync, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '@countersign/service';
import pg from 'pg';
import { Child } from './child';
import { type Account, installedPostgres } from './installed';
import { packagedPostgres } from './packaged-postgres';

const NOBODY = 65534;
const SUPERUSER = 'postgres';

export interface PostgresPlan {
  /** The cluster's folder; made on the first start. */
  dir: string;
  port: number;
  password: string;
  logFile: string;
}

export interface EmbeddedPostgres {
  child: Child;
  /** The superuser's. */
  url: string;
}

/** PostgreSQL refuses to run as root, so under root it runs as its folder's owner, or as nobody. */
function accountFor(dir: string): Account {
  if (process.getuid?.() !== 0) return {};
  const { uid = 0, gid = 0 } = statSync(dir, { throwIfNoEntry: false }) ?? {};
  if (uid !== 0) return { uid, gid };
  if (existsSync(dir)) spawnSync('chown', ['-R', `${NOBODY}:${NOBODY}`, dir]);
  return { uid: NOBODY, gid: NOBODY };
}

/**
 * That other user may have no right to pass through the folder's parents, /root for one. The process is started
 * inside the folder, and on Linux this path reaches it without them.
 */
const pathFromInside = (dir: string, account: Account): string =>
  account.uid !== undefined && process.platform === 'linux' ? '/proc/self/cwd' : dir;

const ENVIRONMENT = { LC_ALL: 'C', PATH: '/usr/bin:/bin' };

/** Works in a scratch folder, so that an interrupted first start leaves no half-made cluster. */
function initialize({ dir, password }: PostgresPlan, programs: string, account: Account): void {
  const scratch = `${dir}.new`;
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  if (account.uid !== undefined) chownSync(scratch, account.uid, account.gid ?? NOBODY);

  const run = (program: string, args: string[], input?: string): void => {
    const { status, stderr, error } = spawnSync(join(programs, program), args, {
      ...account,
      cwd: scratch,
      env: ENVIRONMENT,
      input,
    });
    if (status !== 0)
      throw new StartupError(
        `PostgreSQL could not be set up in ${dir}: ${error?.message ?? stderr.toString().trim()}`,
      );
  };
  const data = ['-D', pathFromInside(scratch, account)];
  const unicode = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  run('initdb', [...data, ...unicode, `--username=${SUPERUSER}`, '--auth=trust']);
  run(
    'postgres',
    ['--single', ...data, 'postgres'],
    `alter role ${SUPERUSER} password ${pg.escapeLiteral(password)}\n`,
  );
  writeFileSync(join(scratch, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n');
  renameSync(scratch, dir);
}

async function answers(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 2000 });
  return client.connect().then(
    () => client.end().then(() => true),
    () => false,
  );
}

export function embeddedPostgres(plan: PostgresPlan): EmbeddedPostgres {
  const { dir, port, password, logFile } = plan;
  const account = accountFor(dir);
  const programs = installedPostgres(account) ?? packagedPostgres(account);
  if (!existsSync(dir)) initialize(plan, programs, account);

  const url = `postgres://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`;
  const settings = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', max_connections: 200 };
  const child = new Child({
    name: 'postgres',
    command: join(programs, 'postgres'),
    args: [
      '-D',
      pathFromInside(dir, account),
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    ],
    options: { ...account, cwd: dir, env: ENVIRONMENT },
    logFile,
    stopSignal: 'SIGINT',
    isReady: () => answers(url),
  });
  return { child, url };
}
