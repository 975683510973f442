import { hasAnyRole, roleIn } from '@countersign/access';
import { type Authenticate, type Caller, notFound, Problem, unauthenticated } from '@countersign/contracts';
import { CallerSource } from '@countersign/cqrs';
import { type Db, type Sql, sql } from '@countersign/database';
import { Clock, hashOf } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { accessOfActor, type Actor } from '../../access/directory/directory';
import { loadDirectoryOf } from '../../access/directory/load-directory';
import { NOT_VOUCHED_FOR, vouchesFor } from '../saml/vouching';
import { findCredential, type StoredCredential } from './credential';
import { assertCsrfToken } from './csrf';

/** Last use is kept to the minute, so that a busy key does not write on every request. */
const LAST_USE_STEP_MS = 60_000;

/** An id, `@org` or `@org/lib`, as the request wrote them. */
export interface Naming {
  organization?: string;
  library?: string;
}

interface Holder extends Actor {
  credentialId: string;
  organizationId: string;
  lastUsedAt: string | null;
  /** For single sign-on, whoever chose the identity provider. */
  voucherId: string | null;
}

@Injectable()
export class Callers extends CallerSource {
  constructor(private readonly clock: Clock) {
    super();
  }

  async authenticate(db: Db, { credential, csrfToken, ...naming }: Authenticate): Promise<Caller> {
    const hash = hashOf(credential);
    const holder = await this.holderOf(db, sql`hash = ${hash}`);
    if (csrfToken !== undefined) assertCsrfToken(csrfToken, hash);
    const now = this.clock.now();
    if (!holder.lastUsedAt || now.getTime() - Date.parse(holder.lastUsedAt) >= LAST_USE_STEP_MS) {
      await db.run(sql`update credentials set last_used_at = ${now} where id = ${holder.credentialId}`);
    }
    return this.resolve(db, holder, naming);
  }

  /** An organization's identity commands run one at a time, each on the access that the one before it left. */
  async refresh(
    db: Db,
    caller: Pick<Caller, 'organizationId' | 'credentialId' | 'libraryId'>,
  ): Promise<Caller> {
    await db.lock(caller.organizationId);
    const holder = await this.holderOf(db, sql`credentials.id = ${caller.credentialId}`);
    return this.resolve(db, holder, { library: caller.libraryId ?? undefined });
  }

  /** The credential, if a request with it would be let in now. */
  async ifStillValid(db: Db, credentialId: string): Promise<StoredCredential | undefined> {
    const credential = await findCredential(db, credentialId);
    if (!credential) return undefined;
    await db.lock(credential.organizationId);
    // A new password, set in any organization, waits for this transaction and so also ends what it stores.
    await db.run(sql`select from users where id = ${credential.userId} for share`);
    try {
      await this.refresh(db, { organizationId: credential.organizationId, credentialId, libraryId: null });
      return credential;
    } catch (error) {
      if (error instanceof Problem && error.data.status === 401) return undefined;
      throw error;
    }
  }

  private async holderOf(db: Db, credential: Sql): Promise<Holder> {
    const holder = await db.row<Holder>(sql`
      select credentials.id as credential_id, credentials.user_id, credentials.organization_id, last_used_at,
             api_keys.permissions as key_permissions,
             case when via_saml then (select configured_by_id from saml_providers
                                      where organization_id = credentials.organization_id) end as voucher_id
      from credentials left join api_keys on api_keys.id = credentials.id
      where ${credential} and coalesce(credentials.expires_at > ${this.clock.now()}, true)
        and (kind = 'sign_in' or api_keys.id is not null and revoked_at is null)`);
    if (!holder) throw unauthenticated('The API key or token is unknown, expired or revoked.');
    return holder;
  }

  private async resolve(db: Db, holder: Holder, naming: Naming): Promise<Caller> {
    const { credentialId, userId, organizationId, voucherId } = holder;
    const now = this.clock.now().toISOString();
    const directory = await loadDirectoryOf(db, organizationId, voucherId ? [userId, voucherId] : [userId]);
    const access = accessOfActor(directory, holder, now);
    if (!hasAnyRole(access))
      throw unauthenticated('The holder of this API key or token no longer has a role.');
    if (voucherId && !vouchesFor(directory, voucherId, userId, now)) throw unauthenticated(NOT_VOUCHED_FOR);

    const { slug, plan } = directory.organization;
    if (naming.organization && ![organizationId, `@${slug}`].includes(naming.organization.toLowerCase())) {
      throw notFound('organization', naming.organization);
    }
    const libraries = directory.libraries.filter(({ id }) => roleIn(access, id));
    const wanted = naming.library?.toLowerCase();
    const library = libraries.find((each) => wanted === each.id || wanted === `@${slug}/${each.slug}`);
    if (naming.library && !library) throw notFound('library', naming.library);

    const libraryIds = libraries.map(({ id }) => id);
    return { userId, credentialId, organizationId, plan, access, libraryIds, libraryId: library?.id ?? null };
  }
}
