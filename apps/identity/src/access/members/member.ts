import type { PublicEvent } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { v5 as derivedId } from 'uuid';
import type { Assignment } from '../directory/directory';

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

export const assignmentFields = (
  role: Assignment | null,
): { roleId: string | null; expiresAt: string | null } => ({
  roleId: role?.roleId ?? null,
  expiresAt: role?.expiresAt ?? null,
});

export const MemberView = defineEntity({
  name: 'Member',
  tableName: 'members',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    userId: p.uuid(),
    roleId: p.uuid().nullable(),
    expiresAt: instant().nullable(),
    joinedAt: instant(),
    isPresent: p.boolean(),
  },
});

function publicEventOf(event: MemberEvent, { userId, role }: MemberState): PublicEvent {
  const data = { userId, ...assignmentFields(role) };
  if (event.type === 'MemberJoined') return { type: 'member.added', data };
  if (event.type === 'MemberRemoved') return { type: 'member.removed', data: { userId } };
  return { type: 'member.role_changed', data: { ...data, previousRoleId: event.previousRoleId } };
}

export const members: Aggregate<MemberState, MemberEvent> = {
  kind: 'member',
  initialState: { id: '', organizationId: '', userId: '', role: null, joinedAt: '', isPresent: false },
  evolve(member, event, { streamId: id, organizationId, occurredAt }) {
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
  },
  tables: ['members'],
  project: (db, streams) =>
    upsert(
      db,
      MemberView,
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
