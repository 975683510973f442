import type { Invitation, ListInvitations, Page } from '@countersign/contracts';
import { type Db, paginate, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { evolve, initialState, type InvitationEvent, type InvitationState } from './invitation';
import { InvitationTable, InviteeTable } from './invitation.tables';

export const invitations: Aggregate<InvitationState, InvitationEvent> = {
  kind: 'invitation',
  initialState,
  evolve,
  tables: [InvitationTable.tableName],
  project: (db, streams) =>
    upsert(
      db,
      InvitationTable,
      streams.map(({ state }) => state),
    ),
};

export type ListedInvitation = InvitationState & Pick<Invitation, 'email' | 'mailedAt'>;

export function readInvitation(db: Db, id: string): Promise<InvitationState> {
  return db.selectFrom(InvitationTable).selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

export function pendingInvitations(db: Db, organizationId: string, now: string): Promise<InvitationState[]> {
  return db
    .selectFrom(InvitationTable)
    .selectAll()
    .where('organizationId', '=', organizationId)
    .where('outcome', 'is', null)
    .where('expiresAt', '>', now)
    .execute();
}

export function pageOfInvitations(
  db: Db,
  organizationId: string,
  { status, ...paging }: ListInvitations,
  now: string,
): Promise<Page<ListedInvitation>> {
  let listed = db
    .selectFrom(InvitationTable, InviteeTable)
    .leftJoin('invitees', 'invitees.id', 'invitations.id')
    .selectAll('invitations')
    .select(['email', 'mailedAt'])
    .where('organizationId', '=', organizationId);
  if (status === 'pending' || status === 'expired') {
    listed = listed.where('outcome', 'is', null).where('expiresAt', status === 'pending' ? '>' : '<=', now);
  } else if (status) {
    listed = listed.where('outcome', '=', status);
  }
  return paginate(db, listed, paging, { newestFirst: true });
}
