import {
  AcceptInvitation,
  errorCode,
  invalid,
  type InvitationPreview,
  PreviewInvitation,
  Problem,
  type SignedIn,
  unauthenticated,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { ApiKeyState } from '../../sign-in/credentials/api-key';
import { signIn } from '../../sign-in/credentials/credential';
import { type Directory, findRole } from '../directory/directory';
import { loadDirectory } from '../directory/load-directory';
import { admit } from '../members/membership';
import { termsOf } from '../roles/role';
import { hashPassword } from '../../people/password';
import { PasswordChecks } from '../../people/password-checks';
import { type Account, accountsAt, createAccount, userOf } from '../../people/user';
import { invitations, type InvitationState, statusOf } from './invitation';
import { assertNewcomer, type Invitee, inviteeWith } from './invitee';
import { assertMayOffer, standingFrom } from './offer';

const unusable = errorCode(
  'invitation_not_found',
  404,
  'The invitation is unknown, used, revoked or expired.',
);
const lapsed = errorCode(
  'INVITATION_LAPSED',
  403,
  'The inviter can no longer grant what the invitation offers.',
);

async function findInvitee(db: Db, token: string): Promise<Invitee> {
  const invitee = await inviteeWith(db, token);
  if (!invitee) throw unusable('This invitation is unknown; check the link, or ask for a new one.');
  return invitee;
}

async function usable(
  db: Db,
  { id }: Invitee,
  now: string,
): Promise<{ invitation: InvitationState; directory: Directory }> {
  const invitation = (await db.row<InvitationState>(
    sql`select * from invitations where id = ${id}`,
  )) as InvitationState;
  const status = statusOf(invitation, now);
  if (status !== 'pending') throw unusable(`This invitation is ${status}; ask for a new one.`);

  const directory = await loadDirectory(db, invitation.organizationId);
  const key = await db.row<ApiKeyState>(sql`select * from api_keys where id = ${invitation.apiKeyId}`);
  const refusal = lapsed('Whoever invited you can no longer grant this access; ask for a new invitation.');
  if (key && (key.revokedAt || (key.expiresAt && key.expiresAt <= now))) throw refusal;
  try {
    assertMayOffer(
      directory,
      { userId: invitation.invitedBy, keyPermissions: key?.permissions ?? null },
      invitation,
      now,
    );
  } catch (error) {
    throw error instanceof Problem && error.data.code !== 'SEAT_LIMIT_REACHED' ? refusal : error;
  }
  return { invitation, directory };
}

@Injectable()
export class AcceptanceHandlers {
  constructor(
    private readonly passwords: PasswordChecks,
    private readonly clock: Clock,
  ) {}

  @Handles(PreviewInvitation)
  async preview({ token }: PreviewInvitation, { db }: QueryContext): Promise<InvitationPreview> {
    const invitee = await findInvitee(db, token);
    const { invitation, directory } = await usable(db, invitee, this.clock.now().toISOString());
    return {
      organizationName: directory.organization.name,
      email: invitee.email,
      roleName: invitation.roleId && termsOf(findRole(directory, invitation.roleId)).name,
      hasAccount: (await accountsAt(db, invitee.email)).length > 0,
      expiresAt: invitation.expiresAt,
    };
  }

  @Handles(AcceptInvitation)
  async accept(command: AcceptInvitation, { events, db }: CommandContext): Promise<SignedIn> {
    const invitee = await findInvitee(db, command.token);
    const { organizationId } = invitee;
    await db.lock(organizationId);
    const { invitation } = await usable(db, invitee, events.now);
    await assertNewcomer(db, organizationId, invitee.email);

    const account = await this.accountFor(db, invitee, command);
    await events.change(invitations, invitation.id, () => [
      { type: 'InvitationAccepted', userId: account.id },
    ]);
    await admit(events, organizationId, account.id, standingFrom(invitation));
    const { secret } = await signIn(
      db,
      { userId: account.id, organizationId, method: 'invitation' },
      events.now,
    );
    return { user: userOf(account), organizationId, token: secret };
  }

  private async accountFor(
    db: Db,
    invitee: Invitee,
    { name, password, separateAccount }: AcceptInvitation,
  ): Promise<Account> {
    const { email, organizationId, cameByMail } = invitee;
    const existing = await accountsAt(db, email);
    // An account under an unproven address may be an inviter's doing, and must not keep the real person out.
    const mayStartAnother = cameByMail || !existing.some(({ isVerified }) => isVerified);

    if (existing.length === 0 || (separateAccount && mayStartAnother)) {
      if (!name) throw invalid('name', 'is required for a new account');
      return createAccount(db, {
        email,
        name,
        passwordHash: await hashPassword(password),
        isVerified: cameByMail,
      });
    }
    const account = await this.passwords.match({ door: organizationId, email }, existing, password);
    if (!account) {
      const remedy = mayStartAnother
        ? 'If you did not make that account, send separate_account: true.'
        : 'If it has none yet, set one with POST /auth/password.';
      throw unauthenticated(`This address has an account: accept with that account’s password. ${remedy}`);
    }
    if (cameByMail) await db.run(sql`update users set is_verified = true where id = ${account.id}`);
    return account;
  }
}
