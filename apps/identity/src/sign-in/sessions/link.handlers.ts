import {
  errorCode,
  invalid,
  IssueSignInLink,
  type NewSession,
  notFound,
  ResetPassword,
  type SignInLink,
  SignInWithLink,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import type { EventSession } from '@countersign/event-store';
import { hashOf, newSecret, publicUrl } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { endSignIns, storeCredential, type StoredCredential } from '../credentials/credential';
import { hashPassword } from '../../people/password';
import { PasswordAttempts } from '../../people/password-attempts';
import { accountOf, userOf } from '../../people/user';
import { isNamed, organizationFor, SIGN_IN_DOOR, startSession } from './session';

const LINK_LIFETIME_MS = 24 * 3_600_000;

const unusable = errorCode('link_not_found', 404, 'The sign-in link is unknown, used or expired.');

type LinkMethod = 'link' | 'reset';

async function issueLink(
  events: EventSession,
  method: LinkMethod,
  userId: string,
  organizationName: string | undefined,
): Promise<SignInLink> {
  const { db, now } = events;
  const organization = await organizationFor(events, userId, organizationName);
  if (!organization) throw notFound('member', userId);
  await endSignIns(db, sql`user_id = ${userId} and kind = 'link' and method = ${method}`);

  const expiresAt = new Date(Date.parse(now) + LINK_LIFETIME_MS).toISOString();
  const link = { id: uuid(), userId, organizationId: organization.id, expiresAt, method };
  const url = `${publicUrl()}/console/welcome#${await storeCredential(db, 'link', link)}`;
  return { user: userOf(await accountOf(db, userId)), organization, url, expiresAt };
}

/** An address alone never selects one of several accounts. */
async function onlyMemberAt(db: Db, email: string, organization: string | undefined): Promise<string> {
  const found = await db.rows<{ id: string; slugs: string }>(sql`
    select users.id, string_agg('@' || slug, ', ' order by slug) as slugs
    from users join members on user_id = users.id join organizations on organizations.id = organization_id
    where lower(email) = lower(${email}) and is_present and ${organization ? isNamed(organization) : sql`true`}
    group by users.id order by users.id`);
  if (!found[0]) throw notFound('member', email);
  if (found.length === 1) return found[0].id;
  const choices = found.map(({ id, slugs }) => `${id} (${slugs})`).join('; ');
  throw invalid('email', `belongs to several accounts, so give an id or an organization: ${choices}`);
}

@Injectable()
export class LinkHandlers {
  constructor(private readonly attempts: PasswordAttempts) {}

  @Handles(IssueSignInLink)
  issue({ userId, organizationId }: IssueSignInLink, { events }: CommandContext): Promise<SignInLink> {
    return issueLink(events, 'link', userId, organizationId);
  }

  @Handles(ResetPassword)
  async reset(
    { userId, email, organization }: ResetPassword,
    { events, db }: CommandContext,
  ): Promise<SignInLink> {
    if (!userId === !email) throw invalid('userId', 'or email must be given, and not both');
    const id = userId ?? (await onlyMemberAt(db, email as string, organization));
    // A password that nobody knows. With none at all, one organization's API key could set it, and so open the others.
    await db.run(
      sql`update users set password_hash = ${await hashPassword(newSecret('void'))} where id = ${id}`,
    );
    await endSignIns(db, sql`user_id = ${id}`);
    const link = await issueLink(events, 'reset', id, organization);
    await this.attempts.forgive({ door: SIGN_IN_DOOR, email: link.user.email });
    return link;
  }

  @Handles(SignInWithLink)
  async use({ token, deviceName }: SignInWithLink, { events, db }: CommandContext): Promise<NewSession> {
    const link = await db.row<StoredCredential & { method: LinkMethod }>(sql`
      delete from credentials where kind = 'link' and hash = ${hashOf(token)} and expires_at > ${events.now}
      returning *`);
    if (!link || !(await organizationFor(events, link.userId, link.organizationId))) {
      throw unusable(
        'This link is unknown, used or expired. Sign in with your password, or ask the operator for a new one.',
      );
    }
    const { userId, organizationId, method } = link;
    return startSession(events, { userId, organizationId, method, deviceName });
  }
}
