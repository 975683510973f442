import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { v5 as derivedId } from 'uuid';
import { deleteRows } from '../directory/delete-rows';
import type { Assignment } from '../directory/directory';
import { assignmentFields } from './member';

/** A stream in its library, apart from the membership, so that only that library's readers and webhooks learn of it. */
export interface LibraryRole {
  id: string;
  organizationId: string;
  libraryId: string;
  userId: string;
  role: Assignment | null;
}

export type LibraryRoleEvent = { userId: string; previousRoleId: string | null } & (
  { type: 'LibraryRoleSet'; role: Assignment } | { type: 'LibraryRoleRemoved' | 'LibraryRoleExpired' }
);

export const libraryRoleId = (libraryId: string, userId: string): string =>
  derivedId(`role of ${userId}`, libraryId);

export const LibraryRoleView = defineEntity({
  name: 'LibraryRole',
  tableName: 'library_roles',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid(),
    userId: p.uuid(),
    roleId: p.uuid(),
    expiresAt: instant().nullable(),
  },
});

export const libraryRoles: Aggregate<LibraryRole, LibraryRoleEvent> = {
  kind: 'library_role',
  initialState: { id: '', organizationId: '', libraryId: '', userId: '', role: null },
  evolve: (_, event, { streamId, organizationId, libraryId }) => ({
    id: streamId,
    organizationId,
    libraryId: libraryId as string,
    userId: event.userId,
    role: event.type === 'LibraryRoleSet' ? event.role : null,
  }),
  tables: ['library_roles'],
  async project(db, streams) {
    const states = streams.map(({ state }) => state);
    await deleteRows(
      db,
      'library_roles',
      states.filter(({ role }) => !role),
    );
    await upsert(
      db,
      LibraryRoleView,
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
