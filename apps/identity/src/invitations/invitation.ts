import { errorCode, type Problem } from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';

const LIFETIME_MS = 7 * 24 * 3_600_000;

const invalidInvitation = errorCode(
  'invitation_not_found',
  404,
  'The invitation is unknown, used or expired.',
);
export const unusable = (): Problem =>
  invalidInvitation('This invitation is unknown, used or expired; ask for a new one.');

export interface Invitation {
  id: string;
  organizationId: string;
  roleId: string;
  expiresAt: string;
  acceptedBy: string | null;
}

export type InvitationEvent =
  | { type: 'PersonInvited'; roleId: string; expiresAt: string }
  | { type: 'InvitationAccepted'; userId: string };

export function invite(roleId: string, now: string): InvitationEvent[] {
  return [
    { type: 'PersonInvited', roleId, expiresAt: new Date(Date.parse(now) + LIFETIME_MS).toISOString() },
  ];
}

export function assertUsable(
  invitation: Invitation | undefined,
  now: string,
): asserts invitation is Invitation {
  if (!invitation || invitation.acceptedBy || invitation.expiresAt <= now) throw unusable();
}

export const InvitationView = defineEntity({
  name: 'Invitation',
  tableName: 'invitations',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    roleId: p.uuid(),
    expiresAt: instant(),
    acceptedBy: p.uuid().nullable(),
  },
});

export const invitations: Aggregate<Invitation, InvitationEvent> = {
  kind: 'invitation',
  initialState: { id: '', organizationId: '', roleId: '', expiresAt: '', acceptedBy: null },
  evolve: (state, event, { streamId, organizationId }) =>
    event.type === 'PersonInvited'
      ? { ...state, id: streamId, organizationId, roleId: event.roleId, expiresAt: event.expiresAt }
      : { ...state, acceptedBy: event.userId },
  tables: ['invitations'],
  project: (db, streams) =>
    upsert(
      db,
      InvitationView,
      streams.map(({ state }) => state),
    ),
};
