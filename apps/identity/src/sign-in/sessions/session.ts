import { hasAnyRole } from '@countersign/access';
import type { NewSession, OrganizationName, Session } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import type { EventSession } from '@countersign/event-store';
import { organizationsOf } from '../../access/members/member-accounts.view';
import { accessOf } from '../../access/policy/policy';
import { loadPolicy } from '../../access/policy/policy.view';
import { readOrganizationName } from '../../organizations/organization.view';
import { userOf } from '../../people/account';
import { accountOf } from '../../people/account.store';
import type { NewSignIn, StoredCredential } from '../credentials/credential';
import { credentialOf, storeSignIn } from '../credentials/credential.store';
import { csrfTokenOf } from '../credentials/csrf';
import { needsNewPassword } from '../credentials/restrictions';

/** The oldest organization, or the named one, in which the person has a role now. */
export async function organizationFor(
  { db, now }: EventSession,
  userId: string,
  name?: string,
): Promise<OrganizationName | undefined> {
  for (const organization of await organizationsOf(db, userId, name)) {
    // The lock keeps a removal from slipping in before the new credential is stored.
    await db.lock(organization.id);
    const policy = await loadPolicy(db, organization.id, [userId]);
    if (hasAnyRole(accessOf(policy, userId, now))) return organization;
  }
  return undefined;
}

export async function sessionOf(db: Db, credential: StoredCredential): Promise<Session> {
  const account = await accountOf(db, credential.userId);
  return {
    user: userOf(account),
    organization: await readOrganizationName(db, credential.organizationId),
    csrfToken: csrfTokenOf(credential.hash),
    method: credential.method,
    needsPassword: needsNewPassword(account, credential),
  };
}

export async function startSession({ db, now }: EventSession, signIn: NewSignIn): Promise<NewSession> {
  const { id, secret, expiresAt } = await storeSignIn(db, signIn, now);
  return { ...(await sessionOf(db, await credentialOf(db, { credentialId: id }))), secret, expiresAt };
}
