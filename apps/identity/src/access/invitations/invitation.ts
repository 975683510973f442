import type { InvitationStatus, InvitedLibraryRole } from '@countersign/contracts';
import { instant, sql, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';

/** What the invited person is to get. */
export interface Offer {
  roleId: string | null;
  libraries: InvitedLibraryRole[];
  accessExpiresAt: string | null;
}

interface Terms extends Offer {
  expiresAt: string;
  /** The API key that the inviter used, if it was one. */
  apiKeyId: string | null;
}

export interface InvitationState extends Terms {
  id: string;
  organizationId: string;
  invitedBy: string;
  createdAt: string;
  outcome: 'accepted' | 'revoked' | null;
}

export type InvitationEvent =
  | ({ type: 'PersonInvited' } & Terms)
  | { type: 'InvitationAccepted'; userId: string }
  | { type: 'InvitationRevoked' };

export const statusOf = ({ outcome, expiresAt }: InvitationState, now: string): InvitationStatus =>
  outcome ?? (expiresAt <= now ? 'expired' : 'pending');

export const InvitationView = defineEntity({
  name: 'Invitation',
  tableName: 'invitations',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    roleId: p.uuid().nullable(),
    libraries: p.json<InvitedLibraryRole[]>(),
    accessExpiresAt: instant().nullable(),
    invitedBy: p.uuid(),
    apiKeyId: p.uuid().nullable(),
    createdAt: instant(),
    expiresAt: instant(),
    outcome: p.text().nullable(),
  },
});

export const invitations: Aggregate<InvitationState, InvitationEvent> = {
  kind: 'invitation',
  initialState: {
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
  },
  evolve(state, event, { streamId: id, organizationId, actorId, occurredAt }) {
    if (event.type === 'InvitationAccepted') return { ...state, outcome: 'accepted' };
    if (event.type === 'InvitationRevoked') return { ...state, outcome: 'revoked' };
    const { type, ...terms } = event;
    return { ...state, ...terms, id, organizationId, invitedBy: actorId as string, createdAt: occurredAt };
  },
  tables: ['invitations'],
  project: (db, streams) =>
    upsert(
      db,
      InvitationView,
      streams.map(({ state }) => state),
    ),
};

/** Revokes the pending invitations that involve a role, a library or an inviter. */
export async function revokeInvitationsInvolving(
  events: EventSession,
  organizationId: string,
  id: string,
): Promise<void> {
  const pending = await events.db.rows<InvitationState>(sql`
    select * from invitations where organization_id = ${organizationId} and outcome is null and expires_at > ${events.now}`);
  const involved = pending.filter(({ roleId, invitedBy, libraries }) =>
    [roleId, invitedBy, ...libraries.flatMap((each) => [each.libraryId, each.roleId])].includes(id),
  );
  await events.changeAll(
    invitations,
    involved.map((each) => each.id),
    () => [{ type: 'InvitationRevoked' }],
  );
}
