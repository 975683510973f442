import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { configDirOf } from '../settings/folders';
import { Failure } from '../terminal/failure';

export interface Login {
  url: string;
  credential: string;
  /** A token is ours alone, so signing out revokes it. An API key may be in use elsewhere. */
  kind: 'token' | 'api_key';
}

export const loginsPath = (env: NodeJS.ProcessEnv): string => join(configDirOf(env), 'credentials.json');

export function readIfThere<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as T;
  } catch (error) {
    const { code = 'not JSON' } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    throw new Failure(`${path} cannot be read (${code}); mend or delete it.`);
  }
}

/** The latest is first. */
export const savedLogins = (env: NodeJS.ProcessEnv): Login[] =>
  readIfThere<{ logins?: Login[] }>(loginsPath(env))?.logins ?? [];

/** Replaces the login for a URL, or forgets it. */
export function saveLogin(env: NodeJS.ProcessEnv, url: string, login: Login | undefined): void {
  const logins = [...(login ? [login] : []), ...savedLogins(env).filter((each) => each.url !== url)];
  const path = loginsPath(env);
  const draft = `${path}.${crypto.randomUUID()}`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, `${JSON.stringify({ logins }, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(draft, path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Failure(`${path} cannot be written (${code}); set COUNTERSIGN_CONFIG_DIR to another folder.`);
  }
}
