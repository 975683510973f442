import { anyId, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { assignmentFields } from './assignment';
import { evolve, initialState, type LibraryRole, type LibraryRoleEvent } from './library-role';
import { LibraryRoleTable } from './member.tables';

export const libraryRoles: Aggregate<LibraryRole, LibraryRoleEvent> = {
  kind: 'library_role',
  initialState,
  evolve,
  tables: [LibraryRoleTable.tableName],
  async project(db, streams) {
    const states = streams.map(({ state }) => state);
    const ended = states.filter(({ role }) => !role).map(({ id }) => id);
    if (ended.length > 0) await db.deleteFrom(LibraryRoleTable).where('id', '=', anyId(ended)).execute();
    await upsert(
      db,
      LibraryRoleTable,
      states.flatMap((state) => (state.role ? { ...state, ...state.role } : [])),
    );
  },
  toPublicEvents: ({ steps }) =>
    steps.map(({ event: { previousRoleId }, state: { userId, libraryId, role } }) => ({
      type: 'member.library_role_changed',
      data: { userId, libraryId, ...assignmentFields(role), previousRoleId },
    })),
  snapshots: (_, states) =>
    states.map(({ id, userId, libraryId, role }) => ({
      id,
      user_id: userId,
      library_id: libraryId,
      role_id: role?.roleId ?? null,
      expires_at: role?.expiresAt ?? null,
    })),
};
