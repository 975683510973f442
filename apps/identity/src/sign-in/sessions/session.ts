import { hasAnyRole } from '@countersign/access';
import type { NewSession, OrganizationName, Session } from '@countersign/contracts';
import { type Db, type Sql, sql } from '@countersign/database';
import type { EventSession } from '@countersign/event-store';
import { validate as isUuid } from 'uuid';
import { signIn, type SignInTerms, type StoredCredential } from '../credentials/credential';
import { csrfTokenOf } from '../credentials/csrf';
import { credentialOf, isExpiringKey } from '../credentials/restrictions';
import { accessOf } from '../../access/directory/directory';
import { loadDirectory } from '../../access/directory/load-directory';
import { accountOf, needsCurrentPassword, userOf } from '../../people/user';

/** Signing in has one count of wrong passwords for an address, whichever organization is named. */
export const SIGN_IN_DOOR = 'sign-in';

/** The condition on `organizations` for an id, a slug or `@slug`. An id wins, since a slug can be made to look like one. */
export const isNamed = (name: string): Sql =>
  isUuid(name)
    ? sql`organizations.id = coalesce((select id from organizations where id = ${name}),
                                      (select id from organizations where slug = ${name.toLowerCase()}))`
    : sql`organizations.slug = ${name.toLowerCase().replace(/^@/, '')}`;

/** The condition on `users` for being in the named organization, or in any. */
export const isMemberOf = (organization: string | undefined): Sql => sql`exists (
  select from members join organizations on organizations.id = organization_id
  where user_id = users.id and is_present and ${organization ? isNamed(organization) : sql`true`})`;

/** The oldest organization, or the named one, in which the person has a role now. */
export async function organizationFor(
  { db, now }: EventSession,
  userId: string,
  name?: string,
): Promise<OrganizationName | undefined> {
  const candidates = await db.rows<OrganizationName>(sql`
    select organizations.id, name, slug from organizations join members on organization_id = organizations.id
    where user_id = ${userId} and is_present and ${name ? isNamed(name) : sql`true`} order by organizations.id`);
  for (const organization of candidates) {
    // The lock keeps a removal from slipping in before the new credential is stored.
    await db.lock(organization.id);
    const directory = await loadDirectory(db, organization.id, [userId]);
    if (hasAnyRole(accessOf(directory, userId, now))) return organization;
  }
  return undefined;
}

export async function sessionOf(db: Db, credential: StoredCredential): Promise<Session> {
  const account = await accountOf(db, credential.userId);
  const organization = await db.row<OrganizationName>(
    sql`select id, name, slug from organizations where id = ${credential.organizationId}`,
  );
  return {
    user: userOf(account),
    organization: organization as OrganizationName,
    csrfToken: csrfTokenOf(credential.hash),
    method: credential.method,
    needsPassword:
      !needsCurrentPassword(account, credential) && !credential.viaSaml && !isExpiringKey(credential),
  };
}

export async function startSession({ db, now }: EventSession, terms: SignInTerms): Promise<NewSession> {
  const { id, secret, expiresAt } = await signIn(db, terms, now);
  return { ...(await sessionOf(db, await credentialOf(db, { credentialId: id }))), secret, expiresAt };
}
