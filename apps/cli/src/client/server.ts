import { join } from 'node:path';
import type { LocalFile } from '@countersign/local-servers';
import { dataDirOf } from '../settings/folders';
import { EXIT, Failure } from '../terminal/failure';
import { readIfThere, savedLogins } from './logins';

export interface Server {
  url: string;
  credential?: string;
  source?: 'COUNTERSIGN_API_KEY' | 'login' | 'local stack';
  /** The first library, if this is the local stack. */
  libraryId?: string;
}

export function httpUrl(text: string): URL {
  const url = URL.parse(text);
  if (url?.username || url?.password)
    throw new Failure('An address must not hold a user name or a password.', EXIT.usage);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new Failure(`"${text}" is not an address that starts with http:// or https://.`, EXIT.usage);
}

function baseUrl(text: string): string {
  const { origin, pathname } = httpUrl(text);
  return origin + pathname.replace(/\/+$/, '');
}

/** A killed stack leaves its file behind, and someone else may have its port by now. */
function localStack(env: NodeJS.ProcessEnv): LocalFile | undefined {
  const local = readIfThere<LocalFile>(join(dataDirOf(env), 'local.json'));
  try {
    return local?.pids.gateway && process.kill(local.pids.gateway, 0) ? local : undefined;
  } catch {
    return undefined;
  }
}

/** Chooses the server, and then a credential. One that is stored goes only to the URL that it is stored with. */
export function findServer(givenUrl: string | undefined, env: NodeJS.ProcessEnv): Server {
  const [logins, running] = [savedLogins(env), localStack(env)];
  const chosen = givenUrl ?? (env.COUNTERSIGN_URL?.trim() || logins[0]?.url || running?.url);
  if (chosen === undefined) {
    throw new Failure(
      `No stack is running from ${dataDirOf(env)}. Run "countersign start", or "countersign login --server <url>".`,
      EXIT.unavailable,
    );
  }
  const url = baseUrl(chosen);
  const local = running && baseUrl(running.url) === url ? running : undefined;
  const candidates: Pick<Server, 'source' | 'credential'>[] = [
    { source: 'COUNTERSIGN_API_KEY', credential: env.COUNTERSIGN_API_KEY?.trim() },
    { source: 'login', credential: logins.find((login) => login.url === url)?.credential },
    { source: 'local stack', credential: local?.apiKey },
  ];
  return { url, libraryId: local?.library.id, ...candidates.find(({ credential }) => credential) };
}
