import { SYSTEM_ROLES, type SystemRoleKey } from '@countersign/access';
import { nameConflict, object, type PublicEvent, Role, toRest } from '@countersign/contracts';
import { anyId, type Db, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import {
  definitionOf,
  evolve,
  initialState,
  nameKey,
  presentRole,
  type RoleEvent,
  type RoleState,
  rolesGainAView,
  systemRoleId,
} from './role';
import { RoleTable } from './role.table';

const ACTIONS = { RoleCreated: 'created', RoleEdited: 'updated', RoleDeleted: 'deleted' } as const;

function publicEventsOf(event: RoleEvent, role: RoleState): PublicEvent[] {
  if (event.type === 'SystemRoleSeeded') return [];
  const action = ACTIONS[event.type];
  const migration = event.type === 'RoleDeleted' && { migratedToRoleId: event.migratedToRoleId };
  const data = { roleId: role.id, name: definitionOf(role).name, ...migration };
  return [
    role.libraryId
      ? { type: 'role.changed_in_library', data: { ...data, action } }
      : { type: `role.${action}`, data },
  ];
}

export const roles: Aggregate<RoleState, RoleEvent> = {
  kind: 'role',
  initialState,
  evolve,
  upcasters: [rolesGainAView],
  stateVersion: 2,
  isGone: ({ isDeleted }) => isDeleted === true,
  tables: [RoleTable.tableName],
  async project(db, streams) {
    const states = streams.map(({ state }) => ({ ...state, nameKey: nameKey(definitionOf(state).name) }));
    // A deleted role keeps no row, so that its name is free again.
    const deleted = states.filter(({ isDeleted }) => isDeleted).map(({ id }) => id);
    if (deleted.length > 0) await db.deleteFrom(RoleTable).where('id', '=', anyId(deleted)).execute();
    await upsert(
      db,
      RoleTable,
      states.filter(({ isDeleted }) => !isDeleted),
    );
  },
  refusal: (constraint, role) =>
    constraint === 'role_names'
      ? nameConflict(`A role is already named "${definitionOf(role).name}".`)
      : undefined,
  toPublicEvents: ({ steps }) => steps.flatMap(({ event, state }) => publicEventsOf(event, state)),
  async snapshots(db, states) {
    const all = states[0] ? await readRoles(db, states[0].organizationId) : [];
    return states.map((state) => toRest(object(Role), presentRole(state, all)));
  },
};

function readRoles(db: Db, organizationId: string): Promise<RoleState[]> {
  return db.selectFrom(RoleTable).selectAll().where('organizationId', '=', organizationId).execute();
}

/** The roles that this transaction has deleted. */
export const rolesDeletedIn = (events: EventSession): RoleState[] =>
  events
    .appendedTo(roles)
    .map(({ state }) => state)
    .filter(({ isDeleted }) => isDeleted);

/** Gives the id of the Owner role. */
export async function seedSystemRoles(events: EventSession, organizationId: string): Promise<string> {
  const seeded = await events.startAll(
    roles,
    (Object.keys(SYSTEM_ROLES) as SystemRoleKey[]).map((systemKey) => ({
      id: uuid(),
      organizationId,
      libraryId: null,
      events: [{ type: 'SystemRoleSeeded', systemKey }],
    })),
  );
  return systemRoleId(seeded, 'owner');
}
