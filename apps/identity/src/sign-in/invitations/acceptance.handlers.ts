import {
  AcceptInvitation,
  invalid,
  type InvitationPreview,
  PreviewInvitation,
  type SignedIn,
  unauthenticated,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { addMember } from '../../access/members/membership';
import { type AccessPolicy, findRole } from '../../access/policy/policy';
import { loadPolicy } from '../../access/policy/policy.view';
import { definitionOf } from '../../access/roles/role';
import { type Account, userOf } from '../../people/account';
import { accountsAt, createAccount, updateAccount } from '../../people/account.store';
import { PasswordChecks } from '../../people/passwords/password-checks';
import { hashPassword } from '../../people/passwords/password-hash';
import { findApiKey } from '../api-keys/api-key.view';
import { storeSignIn } from '../credentials/credential.store';
import {
  assertInviterStillEntitled,
  assertPending,
  invitationNotFound,
  mayStartSeparateAccount,
} from './acceptance';
import type { InvitationState } from './invitation';
import { invitations, readInvitation } from './invitation.view';
import { memberRolesFrom } from './invited-access';
import { assertNotMember, type Invitee, inviteeWith } from './invitee.store';

async function findInvitee(db: Db, token: string): Promise<Invitee> {
  const invitee = await inviteeWith(db, token);
  if (!invitee) throw invitationNotFound('This invitation is unknown; check the link, or ask for a new one.');
  return invitee;
}

async function acceptable(
  db: Db,
  { id }: Invitee,
  now: string,
): Promise<{ invitation: InvitationState; policy: AccessPolicy }> {
  const invitation = await readInvitation(db, id);
  assertPending(invitation, now);
  const policy = await loadPolicy(db, invitation.organizationId);
  const key = invitation.apiKeyId ? await findApiKey(db, invitation.apiKeyId) : undefined;
  assertInviterStillEntitled(policy, invitation, key, now);
  return { invitation, policy };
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
    const { invitation, policy } = await acceptable(db, invitee, this.clock.now().toISOString());
    return {
      organizationName: policy.organization.name,
      email: invitee.email,
      roleName: invitation.roleId && definitionOf(findRole(policy, invitation.roleId)).name,
      hasAccount: (await accountsAt(db, invitee.email)).length > 0,
      expiresAt: invitation.expiresAt,
    };
  }

  @Handles(AcceptInvitation)
  async accept(command: AcceptInvitation, { events, db }: CommandContext): Promise<SignedIn> {
    const invitee = await findInvitee(db, command.token);
    const { organizationId } = invitee;
    await db.lock(organizationId);
    const { invitation } = await acceptable(db, invitee, events.now);
    await assertNotMember(db, organizationId, invitee.email);

    const account = await this.accountFor(db, invitee, command);
    await events.change(invitations, invitation.id, () => [
      { type: 'InvitationAccepted', userId: account.id },
    ]);
    await addMember(events, organizationId, account.id, memberRolesFrom(invitation));
    const { secret } = await storeSignIn(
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
    const mayStartAnother = mayStartSeparateAccount(existing, cameByMail);

    if (existing.length === 0 || (separateAccount && mayStartAnother)) {
      if (!name) throw invalid('name', 'is required for a new account');
      return createAccount(db, {
        email,
        name,
        passwordHash: await hashPassword(password),
        isVerified: cameByMail,
      });
    }
    const account = await this.passwords.match({ scope: organizationId, email }, existing, password);
    if (!account) {
      const remedy = mayStartAnother
        ? 'If you did not make that account, send separate_account: true.'
        : 'If it has none yet, set one with POST /auth/password.';
      throw unauthenticated(`This address has an account: accept with that account’s password. ${remedy}`);
    }
    if (cameByMail) await updateAccount(db, account.id, { isVerified: true });
    return account;
  }
}
