import type { PublicEvent } from '@countersign/contracts';
import { anyId, type Db, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { assignmentFields } from './assignment';
import { evolve, initialState, type MemberEvent, type MemberState } from './member';
import { LibraryRoleTable, MemberTable } from './member.tables';

function publicEventOf(event: MemberEvent, { userId, role }: MemberState): PublicEvent {
  const data = { userId, ...assignmentFields(role) };
  if (event.type === 'MemberJoined') return { type: 'member.added', data };
  if (event.type === 'MemberRemoved') return { type: 'member.removed', data: { userId } };
  return { type: 'member.role_changed', data: { ...data, previousRoleId: event.previousRoleId } };
}

export const members: Aggregate<MemberState, MemberEvent> = {
  kind: 'member',
  initialState,
  evolve,
  tables: [MemberTable.tableName],
  project: (db, streams) =>
    upsert(
      db,
      MemberTable,
      streams.map(({ state }) => ({ ...state, ...assignmentFields(state.role) })),
    ),
  toPublicEvents: ({ steps }) => steps.map(({ event, state }) => publicEventOf(event, state)),
  // No name or address: a delivery that was logged could not be erased.
  snapshots: (_, states) =>
    states.map(({ id, userId, role, joinedAt }) => ({
      id,
      user_id: userId,
      role_id: role?.roleId ?? null,
      expires_at: role?.expiresAt ?? null,
      joined_at: joinedAt,
    })),
};

/** The members whom this transaction has removed. */
export const membersRemovedIn = (events: EventSession): MemberState[] =>
  events
    .appendedTo(members)
    .map(({ state }) => state)
    .filter(({ isPresent }) => !isPresent);

export async function organizationsWithExpiries(db: Db, now: string): Promise<string[]> {
  const rows = await db
    .selectFrom(MemberTable)
    .select('organizationId')
    .where('expiresAt', '<=', now)
    .union(db.selectFrom(LibraryRoleTable).select('organizationId').where('expiresAt', '<=', now))
    .execute();
  return rows.map(({ organizationId }) => organizationId);
}

export function membershipsOf(
  db: Db,
  userIds: string[],
): Promise<{ organizationId: string; userId: string }[]> {
  return db
    .selectFrom(MemberTable)
    .select(['organizationId', 'userId'])
    .where('userId', '=', anyId(userIds))
    .where('isPresent', '=', true)
    .execute();
}
