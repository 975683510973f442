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
import type { Db } from '@countersign/database';
import type { EventSession } from '@countersign/event-store';
import { newSecret, publicUrl } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { membershipsAt } from '../../access/members/member-accounts.view';
import { idOrEmail, userOf } from '../../people/account';
import { accountOf, updateAccount } from '../../people/account.store';
import { SIGN_IN_SCOPE } from '../../people/passwords/lockout';
import { LockoutStore } from '../../people/passwords/lockout.store';
import { hashPassword } from '../../people/passwords/password-hash';
import { endSignInsOf, storeCredential } from '../credentials/credential.store';
import { organizationFor, startSession } from './session';
import { deleteLinks, type LinkMethod, takeLink } from './session.store';

const LINK_LIFETIME_MS = 24 * 3_600_000;

const unusable = errorCode('link_not_found', 404, 'The sign-in link is unknown, used or expired.');

async function issueLink(
  events: EventSession,
  method: LinkMethod,
  userId: string,
  organizationName: string | undefined,
): Promise<SignInLink> {
  const { db, now } = events;
  const organization = await organizationFor(events, userId, organizationName);
  if (!organization) throw notFound('member', userId);
  await deleteLinks(db, userId, method);

  const expiresAt = new Date(Date.parse(now) + LINK_LIFETIME_MS).toISOString();
  const link = { id: uuid(), userId, organizationId: organization.id, expiresAt, method };
  const url = `${publicUrl()}/console/welcome#${await storeCredential(db, 'link', link)}`;
  return { user: userOf(await accountOf(db, userId)), organization, url, expiresAt };
}

/** An address alone never selects one of several accounts. */
async function onlyMemberAt(db: Db, email: string, organization: string | undefined): Promise<string> {
  const found = await membershipsAt(db, email, organization);
  if (!found[0]) throw notFound('member', email);
  if (found.length === 1) return found[0].userId;
  const choices = found.map(({ userId, slugs }) => `${userId} (@${slugs.join(', @')})`).join('; ');
  throw invalid('email', `belongs to several accounts, so give an id or an organization: ${choices}`);
}

@Injectable()
export class LinkHandlers {
  constructor(private readonly lockouts: LockoutStore) {}

  @Handles(IssueSignInLink)
  issue({ userId, organizationId }: IssueSignInLink, { events }: CommandContext): Promise<SignInLink> {
    return issueLink(events, 'link', userId, organizationId);
  }

  @Handles(ResetPassword)
  async reset(command: ResetPassword, { events, db }: CommandContext): Promise<SignInLink> {
    const { organization } = command;
    const person = idOrEmail(command);
    const id = 'userId' in person ? person.userId : await onlyMemberAt(db, person.email, organization);
    // A password that nobody knows. With none at all, one organization's API key could set it, and so open the others.
    await updateAccount(db, id, { passwordHash: await hashPassword(newSecret('void')) });
    await endSignInsOf(db, id);
    const link = await issueLink(events, 'reset', id, organization);
    await this.lockouts.clear({ scope: SIGN_IN_SCOPE, email: link.user.email });
    return link;
  }

  @Handles(SignInWithLink)
  async use({ token, deviceName }: SignInWithLink, { events, db }: CommandContext): Promise<NewSession> {
    const link = await takeLink(db, token, events.now);
    if (!link || !(await organizationFor(events, link.userId, link.organizationId))) {
      throw unusable(
        'This link is unknown, used or expired. Sign in with your password, or ask the operator for a new one.',
      );
    }
    return startSession(events, { ...link, deviceName });
  }
}
