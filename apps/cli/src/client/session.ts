import type { Me, View } from '@countersign/api-types';
import { Api } from '../api/api';
import { isId } from '../api/ids';
import { EXIT, Failure } from '../terminal/failure';
import { findServer, type Server } from './server';

export interface ConnectionOptions {
  server?: string;
  organization?: string;
  library?: string;
  view?: View;
}

/** Finds the one thing that an id or a name stands for. */
export function pick<T extends { id: string }>(
  kind: string,
  wanted: string,
  candidates: T[],
  nameOf: (candidate: T) => string,
  { isUniqueInLibrary = false } = {},
): T {
  const [match, ...others] = candidates.filter((each) =>
    [each.id, nameOf(each).toLowerCase()].includes(wanted.toLowerCase()),
  );
  if (!match) throw new Failure(`No ${kind} "${wanted}" was found.`, EXIT.notFound);
  if (others.length === 0) return match;
  const ids = [match, ...others].map(({ id }) => id).join(', ');
  const remedy = `${isUniqueInLibrary ? 'name its library with --library, or ' : ''}give one of the ids ${ids}`;
  throw new Failure(`More than one ${kind} is called "${wanted}"; ${remedy}.`, EXIT.usage);
}

/** A signed-in client, with the organization and library that the options name. */
export class Session {
  private known?: Promise<Me>;
  api: Api;
  libraryId?: string;

  private constructor(
    readonly server: Server,
    organization: string | undefined,
  ) {
    this.api = new Api(server.url, { credential: server.credential, organization });
  }

  static async open({ server: url, organization, library, view }: ConnectionOptions): Promise<Session> {
    const server = findServer(url, process.env);
    if (!server.credential) {
      throw new Failure(
        `You are not signed in to ${server.url}. Run "countersign login --server ${server.url}", or set COUNTERSIGN_API_KEY.`,
        EXIT.unauthenticated,
      );
    }
    const [, ofLibrary, libraryName = library] = /^(@[^/]+)\/(.+)$/.exec(library ?? '') ?? [];
    const named = ofLibrary ?? organization;
    const session = new Session(server, named && !isId(named) ? named.replace(/^@?/, '@') : named);
    session.api = session.api.with({ view });
    if (libraryName) {
      session.libraryId = isId(libraryName)
        ? libraryName
        : pick('library', libraryName, (await session.me()).projects, ({ slug }) => slug).id;
      session.api = session.api.with({ library: session.libraryId });
    }
    return session;
  }

  me(): Promise<Me> {
    return (this.known ??= this.api.get('/me'));
  }

  async organizationId(): Promise<string> {
    return (await this.me()).organizations[0]?.id ?? '';
  }

  /** The id of a member who is given by id or by e-mail address. */
  async userIdOf(user: string): Promise<string> {
    if (isId(user)) return user;
    const orgId = await this.organizationId();
    const members = await this.api.list('/organizations/{orgId}/members', { orgId, search: user });
    return pick('member', user, members, ({ email }) => email).user_id;
  }

  /** For what cannot be done without a library: the named one, the only one, or a local stack's first. */
  async inLibrary(): Promise<Api> {
    if (this.libraryId) return this.api;
    const { projects } = await this.me();
    const library = projects.find(({ id }) => projects.length === 1 || id === this.server.libraryId);
    if (library) return this.api.with({ library: library.id });
    const slugs = projects.map(({ slug }) => slug).join(', ') || 'none';
    throw new Failure(`Name a library with --library or COUNTERSIGN_LIBRARY. Yours: ${slugs}.`, EXIT.usage);
  }
}
