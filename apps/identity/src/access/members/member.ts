import { isDeepStrictEqual } from 'node:util';
import type { EventMetadata } from '@countersign/event-store';
import { v5 as derivedId } from 'uuid';
import { type Assignment, isInForce } from './assignment';

export interface MemberState {
  id: string;
  organizationId: string;
  userId: string;
  /** Null for a guest. */
  role: Assignment | null;
  joinedAt: string;
  /** A former member keeps a row, so that old records can still name them. */
  isPresent: boolean;
}

export type MemberEvent = { userId: string } & (
  | { type: 'MemberJoined'; role: Assignment | null }
  | { type: 'MemberRoleSet'; role: Assignment | null; previousRoleId: string | null }
  | { type: 'MemberRoleExpired'; previousRoleId: string }
  | { type: 'MemberRemoved' }
);

export const memberId = (organizationId: string, userId: string): string => derivedId(userId, organizationId);

export const initialState: MemberState = {
  id: '',
  organizationId: '',
  userId: '',
  role: null,
  joinedAt: '',
  isPresent: false,
};

export function evolve(
  member: MemberState,
  event: MemberEvent,
  { streamId: id, organizationId, occurredAt }: EventMetadata,
): MemberState {
  switch (event.type) {
    case 'MemberJoined':
      return {
        id,
        organizationId,
        userId: event.userId,
        role: event.role,
        joinedAt: occurredAt,
        isPresent: true,
      };
    case 'MemberRoleSet':
      return { ...member, role: event.role };
    case 'MemberRoleExpired':
      return { ...member, role: null };
    case 'MemberRemoved':
      return { ...member, role: null, isPresent: false };
  }
}

/** Null makes the member a guest. */
export function setMemberRole(
  { role: held }: MemberState,
  userId: string,
  role: Assignment | null,
): MemberEvent[] {
  if (isDeepStrictEqual(held, role)) return [];
  return [{ type: 'MemberRoleSet', userId, role, previousRoleId: held?.roleId ?? null }];
}

export function expireMemberRole({ userId, role }: MemberState, now: string): MemberEvent[] {
  return role && !isInForce(role, now)
    ? [{ type: 'MemberRoleExpired', userId, previousRoleId: role.roleId }]
    : [];
}
