import { isDeepStrictEqual } from 'node:util';
import type { EventMetadata } from '@countersign/event-store';
import { v5 as derivedId } from 'uuid';
import { type Assignment, isInForce } from './assignment';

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

export const initialState: LibraryRole = {
  id: '',
  organizationId: '',
  libraryId: '',
  userId: '',
  role: null,
};

export function evolve(
  _before: LibraryRole,
  event: LibraryRoleEvent,
  { streamId, organizationId, libraryId }: EventMetadata,
): LibraryRole {
  return {
    id: streamId,
    organizationId,
    libraryId: libraryId as string,
    userId: event.userId,
    role: event.type === 'LibraryRoleSet' ? event.role : null,
  };
}

/** Null removes the role. */
export function setLibraryRole(
  { role: held }: LibraryRole,
  userId: string,
  role: Assignment | null,
): LibraryRoleEvent[] {
  if (isDeepStrictEqual(held, role)) return [];
  const change = { userId, previousRoleId: held?.roleId ?? null };
  return [role ? { type: 'LibraryRoleSet', ...change, role } : { type: 'LibraryRoleRemoved', ...change }];
}

export function expireLibraryRole({ userId, role }: LibraryRole, now: string): LibraryRoleEvent[] {
  return role && !isInForce(role, now)
    ? [{ type: 'LibraryRoleExpired', userId, previousRoleId: role.roleId }]
    : [];
}
