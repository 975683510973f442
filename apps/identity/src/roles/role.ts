import { type Grant, SYSTEM_ROLES, type SystemRoleKey } from '@countersign/access';
import { type Aggregate, type EventSession, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { v7 as uuid } from 'uuid';

/** A system role's permissions are those of the running version, so they are not stored. */
export interface RoleState {
  id: string;
  organizationId: string;
  systemKey: SystemRoleKey;
}

type RoleEvent = { type: 'SystemRoleSeeded'; systemKey: SystemRoleKey };

export const RoleView = defineEntity({
  name: 'Role',
  tableName: 'roles',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    systemKey: p.text().$type<SystemRoleKey>(),
  },
});

export const roles: Aggregate<RoleState, RoleEvent> = {
  kind: 'role',
  initialState: { id: '', organizationId: '', systemKey: 'viewer' },
  evolve: (_, { systemKey }, { streamId, organizationId }) => ({ id: streamId, organizationId, systemKey }),
  tables: ['roles'],
  project: (db, streams) =>
    upsert(
      db,
      RoleView,
      streams.map(({ state }) => state),
    ),
};

export async function seedSystemRoles(
  events: EventSession,
  organizationId: string,
): Promise<Record<SystemRoleKey, string>> {
  const seeded = await events.startAll(
    roles,
    (Object.keys(SYSTEM_ROLES) as SystemRoleKey[]).map((systemKey) => ({
      id: uuid(),
      organizationId,
      libraryId: null,
      events: [{ type: 'SystemRoleSeeded', systemKey }],
    })),
  );
  return Object.fromEntries(seeded.map(({ systemKey, id }) => [systemKey, id])) as Record<
    SystemRoleKey,
    string
  >;
}

export function grantOf({ id, systemKey }: Pick<RoleState, 'id' | 'systemKey'>): Grant {
  const { name, isAdmin, permissions } = SYSTEM_ROLES[systemKey];
  return { roleId: id, roleName: name, isOwner: systemKey === 'owner', isAdmin, permissions };
}
