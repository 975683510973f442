import type { Caller, ListedSession, Page, PageRequest } from '@countersign/contracts';
import { type Db, paginate } from '@countersign/database';
import { hashOf } from '@countersign/service';
import type { NotNull } from 'kysely';
import type { NewSignIn, StoredCredential } from '../credentials/credential';
import { CredentialTable } from '../credentials/credential.table';

export type LinkMethod = 'link' | 'reset';

/** A credential opens one organization, so it neither sees nor ends the person's sign-ins to others. */
const ownSignIns = ({ userId, organizationId }: Caller): Partial<StoredCredential> => ({
  kind: 'sign_in',
  userId,
  organizationId,
});

export function pageOfSessions(
  db: Db,
  caller: Caller,
  paging: PageRequest,
  now: string,
): Promise<Page<ListedSession>> {
  const sessions = db
    .selectFrom(CredentialTable)
    .select(['id', 'method', 'deviceName', 'createdAt', 'expiresAt', 'lastUsedAt'])
    .where((eb) => eb.and(ownSignIns(caller)))
    .where('expiresAt', '>', now)
    // Only API keys lack these.
    .$narrowType<{ method: NotNull; expiresAt: NotNull }>();
  return paginate(db, sessions, paging, {
    newestFirst: true,
    present: (session) => ({ ...session, isCurrent: session.id === caller.credentialId }),
  });
}

/** Says whether the caller had such a sign-in. */
export async function endOwnSession(db: Db, caller: Caller, id: string): Promise<boolean> {
  const { numDeletedRows } = await db
    .deleteFrom(CredentialTable)
    .where('id', '=', id)
    .where((eb) => eb.and(ownSignIns(caller)))
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

export async function deleteLinks(db: Db, userId: string, method: LinkMethod): Promise<void> {
  await db
    .deleteFrom(CredentialTable)
    .where('userId', '=', userId)
    .where('kind', '=', 'link')
    .where('method', '=', method)
    .execute();
}

/** A link works once, so finding it deletes it. */
export function takeLink(
  db: Db,
  token: string,
  now: string,
): Promise<Pick<NewSignIn, 'userId' | 'organizationId' | 'method'> | undefined> {
  return db
    .deleteFrom(CredentialTable)
    .where('kind', '=', 'link')
    .where('hash', '=', hashOf(token))
    .where('expiresAt', '>', now)
    .returning(['userId', 'organizationId', 'method'])
    .$narrowType<{ method: NotNull }>()
    .executeTakeFirst();
}

/** A reset is good for one new password. After that, its sign-in is like that of any other link. */
export async function useUpReset(db: Db, credentialId: string): Promise<void> {
  await db
    .updateTable(CredentialTable)
    .set({ method: 'link' })
    .where('id', '=', credentialId)
    .where('method', '=', 'reset')
    .execute();
}
