import { invalid, invalidTransition, type InvitationStatus, type Invite } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { assertFuture } from '../../access/members/assignment';
import type { AccessPolicy, Actor } from '../../access/policy/policy';
import { assertMayInvite, type InvitedAccess } from './invited-access';

const USUAL_DAYS = 7;
const MAX_DAYS = 30;

const daysAfter = (now: string, days: number): string =>
  new Date(Date.parse(now) + days * 86_400_000).toISOString();

interface InvitationDetails extends InvitedAccess {
  expiresAt: string;
  /** The API key that the inviter used, if it was one. */
  apiKeyId: string | null;
}

export interface InvitationState extends InvitationDetails {
  id: string;
  organizationId: string;
  invitedBy: string;
  createdAt: string;
  outcome: 'accepted' | 'revoked' | null;
}

export type InvitationEvent =
  | ({ type: 'PersonInvited' } & InvitationDetails)
  | { type: 'InvitationAccepted'; userId: string }
  | { type: 'InvitationRevoked' };

export const statusOf = ({ outcome, expiresAt }: InvitationState, now: string): InvitationStatus =>
  outcome ?? (expiresAt <= now ? 'expired' : 'pending');

export const initialState: InvitationState = {
  id: '',
  organizationId: '',
  roleId: null,
  libraries: [],
  accessExpiresAt: null,
  invitedBy: '',
  apiKeyId: null,
  createdAt: '',
  expiresAt: '',
  outcome: null,
};

export function evolve(
  invitation: InvitationState,
  event: InvitationEvent,
  { streamId: id, organizationId, actorId, occurredAt }: EventMetadata,
): InvitationState {
  if (event.type === 'InvitationAccepted') return { ...invitation, outcome: 'accepted' };
  if (event.type === 'InvitationRevoked') return { ...invitation, outcome: 'revoked' };
  const { type, ...details } = event;
  return {
    ...invitation,
    ...details,
    id,
    organizationId,
    invitedBy: actorId as string,
    createdAt: occurredAt,
  };
}

/** An invitation ends no later than the access that it gives. */
export function invite(
  policy: AccessPolicy,
  inviter: Actor & { apiKeyId: string | null },
  command: Omit<Invite, 'email'>,
  now: string,
): InvitationEvent[] {
  const {
    roleId = null,
    libraries = [],
    accessExpiresAt = null,
    expiresAt = daysAfter(now, USUAL_DAYS),
  } = command;
  assertFuture('expiresAt', expiresAt, now);
  assertFuture('accessExpiresAt', command.accessExpiresAt, now);
  if (expiresAt > daysAfter(now, MAX_DAYS)) throw invalid('expiresAt', `must be within ${MAX_DAYS} days`);
  const invited = { roleId, libraries, accessExpiresAt };
  assertMayInvite(policy, inviter, invited, now);
  return [
    {
      type: 'PersonInvited',
      ...invited,
      expiresAt: accessExpiresAt && accessExpiresAt < expiresAt ? accessExpiresAt : expiresAt,
      apiKeyId: inviter.apiKeyId,
    },
  ];
}

export function revokeInvitation({ outcome }: InvitationState): InvitationEvent[] {
  if (outcome === 'accepted')
    throw invalidTransition('The invitation was accepted: remove the member instead.');
  return outcome ? [] : [{ type: 'InvitationRevoked' }];
}

/** Whether the id is that of its inviter, or of one of its roles or libraries. */
export const involves = ({ roleId, invitedBy, libraries }: InvitationState, id: string): boolean =>
  [roleId, invitedBy, ...libraries.flatMap((each) => [each.libraryId, each.roleId])].includes(id);
