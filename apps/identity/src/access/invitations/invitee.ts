import { errorCode } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import { hashOf, publicUrl } from '@countersign/service';

const alreadyMember = errorCode('ALREADY_MEMBER', 409, 'The person is already in the organization.');

/** The part of an invitation that stays out of the log. */
export interface Invitee {
  id: string;
  organizationId: string;
  email: string;
  /** Whether the token is the one that went by mail. The inviter never sees that one, so it proves the address. */
  cameByMail: boolean;
}

export function inviteeWith(db: Db, token: string): Promise<Invitee | undefined> {
  const hash = hashOf(token);
  return db.row(sql`
    select id, organization_id, email, token_hash <> ${hash} as came_by_mail from invitees join invitations using (id)
    where token_hash = ${hash} or mailed_token_hash = ${hash}`);
}

export async function assertNewcomer(db: Db, organizationId: string, email: string): Promise<void> {
  const member = await db.row(sql`
    select from members join users on users.id = user_id
    where organization_id = ${organizationId} and is_present and lower(email) = lower(${email})`);
  if (member) throw alreadyMember(`${email} is already a member: change their role instead.`);
}

/** A browser sends no fragment, so the token reaches no proxy's log. */
export function linkFor(token: string): string {
  return `${publicUrl()}/console/invitation#${token}`;
}
