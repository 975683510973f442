import { errorCode, Problem } from '@countersign/contracts';
import type { AccessPolicy } from '../../access/policy/policy';
import type { Account } from '../../people/account';
import { type ApiKeyState, isKeyUsable } from '../api-keys/api-key';
import { type InvitationState, statusOf } from './invitation';
import { assertMayInvite } from './invited-access';

export const invitationNotFound = errorCode(
  'invitation_not_found',
  404,
  'The invitation is unknown, used, revoked or expired.',
);
const invitationLapsed = errorCode(
  'INVITATION_LAPSED',
  403,
  'The inviter can no longer grant what the invitation offers.',
);

export function assertPending(invitation: InvitationState, now: string): void {
  const status = statusOf(invitation, now);
  if (status !== 'pending') throw invitationNotFound(`This invitation is ${status}; ask for a new one.`);
}

/** `key` is the API key that the invitation was made with, if any. */
export function assertInviterStillEntitled(
  policy: AccessPolicy,
  invitation: InvitationState,
  key: ApiKeyState | undefined,
  now: string,
): void {
  const refusal = invitationLapsed(
    'Whoever invited you can no longer grant this access; ask for a new invitation.',
  );
  if (key && !isKeyUsable(key, now)) throw refusal;
  try {
    assertMayInvite(
      policy,
      { userId: invitation.invitedBy, keyPermissions: key?.permissions ?? null, keyView: key?.view },
      invitation,
      now,
    );
  } catch (error) {
    throw error instanceof Problem && error.data.code !== 'SEAT_LIMIT_REACHED' ? refusal : error;
  }
}

/** An account under an unproven address may be an inviter's doing, and must not keep the real person out. */
export const mayStartSeparateAccount = (existing: Account[], cameByMail: boolean): boolean =>
  cameByMail || !existing.some(({ isVerified }) => isVerified);
