import { errorCode } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import { hashOf } from '@countersign/service';
import { hasMemberAt } from '../../access/members/member-accounts.view';
import { OrganizationTable } from '../../organizations/organization.table';
import { isAddress } from '../../people/account.store';
import { UserTable } from '../../people/user.table';
import { InvitationTable, InviteeTable } from './invitation.tables';

const alreadyMember = errorCode('ALREADY_MEMBER', 409, 'The person is already in the organization.');

/** Tries come after 1, 2, 4 … minutes, for about four hours. */
const MAX_ATTEMPTS = 9;

export interface InvitationEmail {
  id: string;
  email: string;
  expiresAt: string;
  organizationName: string;
  inviterName: string;
}

/** The person whom a token was made for. */
export interface Invitee {
  id: string;
  organizationId: string;
  email: string;
  /** Whether the token is the one that went by mail. The inviter never sees that one, so it proves the address. */
  cameByMail: boolean;
}

export async function storeInvitee(
  db: Db,
  token: string,
  invitee: { id: string; email: string; mailDueAt: string | null },
): Promise<void> {
  await db
    .insertInto(InviteeTable)
    .values({ ...invitee, tokenHash: hashOf(token) })
    .execute();
}

export async function inviteeWith(db: Db, token: string): Promise<Invitee | undefined> {
  const hash = hashOf(token);
  const found = await db
    .selectFrom(InviteeTable, InvitationTable)
    .innerJoin('invitations', 'invitations.id', 'invitees.id')
    .select(['invitees.id', 'organizationId', 'email', 'tokenHash'])
    .where((eb) => eb('tokenHash', '=', hash).or('mailedTokenHash', '=', hash))
    .executeTakeFirst();
  if (!found) return undefined;
  const { tokenHash, ...invitee } = found;
  return { ...invitee, cameByMail: tokenHash !== hash };
}

export async function assertNotMember(db: Db, organizationId: string, email: string): Promise<void> {
  if (await hasMemberAt(db, organizationId, email))
    throw alreadyMember(`${email} is already a member: change their role instead.`);
}

export async function forgetInvitee(db: Db, email: string): Promise<void> {
  await db
    .deleteFrom(InviteeTable)
    .where((eb) => isAddress(eb.ref('email'), email))
    .execute();
}

/** Claiming an e-mail schedules its next try, so a crash loses nothing and replicas do not collide. */
export function claimDueEmail(db: Db, token: string, now: string): Promise<InvitationEmail | undefined> {
  return db
    .tables(InviteeTable, InvitationTable, OrganizationTable, UserTable)
    .with('due', (tables) =>
      tables
        .selectFrom('invitees')
        .innerJoin('invitations', 'invitations.id', 'invitees.id')
        .innerJoin('organizations', 'organizations.id', 'organizationId')
        .innerJoin('users', 'users.id', 'invitedBy')
        .select([
          'invitees.id',
          'expiresAt',
          'organizations.name as organizationName',
          'users.name as inviterName',
        ])
        .where('mailDueAt', '<=', now)
        .where('outcome', 'is', null)
        .where('expiresAt', '>', now)
        .orderBy('mailDueAt')
        .limit(1)
        .forUpdate('invitees')
        .skipLocked(),
    )
    .updateTable('invitees')
    .from('due')
    .set((eb) => ({
      mailedTokenHash: hashOf(token),
      mailAttempts: eb('mailAttempts', '+', 1),
      mailDueAt: eb
        .case()
        .when('mailAttempts', '<', MAX_ATTEMPTS - 1)
        .then(sql<string>`${now}::timestamptz + 2 ^ ${eb.ref('mailAttempts')} * interval '1 minute'`)
        .end(),
    }))
    .whereRef('due.id', '=', 'invitees.id')
    .returning(['due.id', 'email', 'expiresAt', 'organizationName', 'inviterName'])
    .executeTakeFirst();
}

export async function recordMailed(db: Db, id: string, now: string): Promise<void> {
  await db.updateTable(InviteeTable).set({ mailDueAt: null, mailedAt: now }).where('id', '=', id).execute();
}
