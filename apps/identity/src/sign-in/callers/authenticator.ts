import { type Authenticate, type Caller, Problem, unauthenticated } from '@countersign/contracts';
import { CallerSource } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { Clock, hashOf } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { loadPolicyFor } from '../../access/policy/policy.view';
import { lockAccount } from '../../people/account.store';
import type { StoredCredential } from '../credentials/credential';
import { findCredential, recordUse } from '../credentials/credential.store';
import { assertCsrfToken } from '../credentials/csrf';
import { callerFrom, type CredentialHolder, type RequestedScope } from './caller';
import { findHolder } from './caller.view';

/** Last use is kept to the minute, so that a busy key does not write on every request. */
const LAST_USE_STEP_MS = 60_000;

@Injectable()
export class Authenticator extends CallerSource {
  constructor(private readonly clock: Clock) {
    super();
  }

  async authenticate(db: Db, { credential, csrfToken, ...requested }: Authenticate): Promise<Caller> {
    const hash = hashOf(credential);
    const holder = await this.holderOf(db, 'hash', hash);
    if (csrfToken !== undefined) assertCsrfToken(csrfToken, hash);
    const now = this.clock.now();
    if (!holder.lastUsedAt || now.getTime() - Date.parse(holder.lastUsedAt) >= LAST_USE_STEP_MS) {
      await recordUse(db, holder.credentialId, now.toISOString());
    }
    return this.resolve(db, holder, requested);
  }

  /** An organization's identity commands run one at a time, each on the access that the one before it left. */
  async refresh(
    db: Db,
    caller: Pick<Caller, 'organizationId' | 'credentialId' | 'libraryId'> & Partial<Pick<Caller, 'access'>>,
  ): Promise<Caller> {
    await db.lock(caller.organizationId);
    const holder = await this.holderOf(db, 'id', caller.credentialId);
    const fresh = await this.resolve(db, holder, { library: caller.libraryId ?? undefined });
    return { ...fresh, access: { ...fresh.access, requestedView: caller.access?.requestedView } };
  }

  /** The credential, if a request with it would be let in now. */
  async ifStillValid(db: Db, credentialId: string): Promise<StoredCredential | undefined> {
    const credential = await findCredential(db, credentialId);
    if (!credential) return undefined;
    await db.lock(credential.organizationId);
    // A new password, set in any organization, waits for this transaction and so also ends what it stores.
    await lockAccount(db, credential.userId, 'share');
    try {
      await this.refresh(db, { organizationId: credential.organizationId, credentialId, libraryId: null });
      return credential;
    } catch (error) {
      if (error instanceof Problem && error.data.status === 401) return undefined;
      throw error;
    }
  }

  private async holderOf(db: Db, by: 'id' | 'hash', value: string): Promise<CredentialHolder> {
    const holder = await findHolder(db, by, value, this.clock.now().toISOString());
    if (!holder) throw unauthenticated('The API key or token is unknown, expired or revoked.');
    return holder;
  }

  private async resolve(db: Db, holder: CredentialHolder, requested: RequestedScope): Promise<Caller> {
    const { userId, organizationId, ssoConfigurerId } = holder;
    const now = this.clock.now().toISOString();
    const policy = await loadPolicyFor(
      db,
      organizationId,
      ssoConfigurerId ? [userId, ssoConfigurerId] : [userId],
    );
    return callerFrom(policy, holder, requested, now);
  }
}
