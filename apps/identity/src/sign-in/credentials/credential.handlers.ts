import { actsAsOwner, can, effectivePermissions, type Permission } from '@countersign/access';
import {
  type ApiKey,
  Authenticate,
  type Caller,
  CreateApiKey,
  forbidden,
  type IssuedApiKey,
  ListApiKeys,
  type Page,
  RevokeApiKey,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginateSql, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { accessOf, assertFuture } from '../../access/directory/directory';
import { loadDirectory } from '../../access/directory/load-directory';
import { apiKeys, issueApiKey, revoke } from './api-key';
import { Callers } from './callers';
import { assertNotViaSaml, credentialOf } from './restrictions';

const KEYS = sql`(
  select api_keys.*, users.name as user_name, last_used_at
  from api_keys join credentials using (id) join users on users.id = api_keys.user_id) as keys`;

/** Holding a key's permission in one library is enough, since each use is checked against the holder's role there. */
function assertHeld(permissions: Permission[], { access, libraryIds }: Caller): void {
  for (const key of effectivePermissions(permissions)) {
    if ([null, ...libraryIds].some((libraryId) => can(access, key, libraryId))) continue;
    throw forbidden(`The key would grant ${key}, which you do not hold.`);
  }
}

@Injectable()
export class CredentialHandlers {
  constructor(private readonly callers: Callers) {}

  @Handles(Authenticate)
  authenticate(query: Authenticate, { db }: QueryContext): Promise<Caller> {
    return this.callers.authenticate(db, query);
  }

  /** A key that is made with another key is no wider than that one, and lasts no longer. */
  @Handles(CreateApiKey)
  async create(
    { name, permissions, expiresAt }: CreateApiKey,
    { events, db, caller }: CommandContext,
  ): Promise<IssuedApiKey> {
    assertFuture('expiresAt', expiresAt, events.now);
    assertHeld(permissions ?? [], caller);
    assertNotViaSaml(await credentialOf(db, caller), 'make an API key');
    const latest = (await events.load(apiKeys, caller.credentialId))?.expiresAt ?? null;
    if (latest && expiresAt && expiresAt > latest) {
      throw forbidden(
        `The key that you are using expires at ${latest}, and cannot make one that outlasts it.`,
      );
    }
    const { id, key } = await issueApiKey(events, caller.organizationId, {
      userId: caller.userId,
      name,
      permissions: permissions ? [...new Set(permissions)] : caller.access.keyPermissions,
      expiresAt: expiresAt ?? latest,
    });
    return { ...((await db.row<ApiKey>(sql`select * from ${KEYS} where id = ${id}`)) as ApiKey), key };
  }

  @Handles(ListApiKeys)
  list(query: ListApiKeys, { db, caller }: QueryContext): Promise<Page<ApiKey>> {
    const where = allOf(
      sql`organization_id = ${caller.organizationId}`,
      query.userId && sql`user_id = ${query.userId}`,
    );
    return paginateSql(db, { from: KEYS, where }, query);
  }

  @Handles(RevokeApiKey)
  async revoke({ id }: RevokeApiKey, { events, db, caller }: CommandContext): Promise<boolean> {
    const { userId } = await events.change(apiKeys, id, revoke);
    const holder = accessOf(await loadDirectory(db, caller.organizationId, [userId]), userId, events.now);
    // A key may be an Owner's only way in.
    if (actsAsOwner(holder) && !actsAsOwner(caller.access) && id !== caller.credentialId) {
      throw forbidden('Only an Owner revokes an Owner’s key, and not with a narrowed key.');
    }
    return true;
  }
}
