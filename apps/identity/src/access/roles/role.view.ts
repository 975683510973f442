import { SYSTEM_ROLES, type SystemRoleKey } from '@countersign/access';
import { type PublicEvent, nameConflict, object, Role, toRest } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { v7 as uuid } from 'uuid';
import { deleteRows } from '../directory/delete-rows';
import { loadDirectory } from '../directory/load-directory';
import {
  evolve,
  initialState,
  nameKey,
  presentRole,
  type RoleEvent,
  type RoleState,
  type Terms,
  termsOf,
} from './role';

export const RoleView = defineEntity({
  name: 'Role',
  tableName: 'roles',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    systemKey: p.text().$type<SystemRoleKey>().nullable(),
    nameKey: p.text(),
    terms: p.json<Partial<Terms>>(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

const ACTIONS = { RoleCreated: 'created', RoleEdited: 'updated', RoleDeleted: 'deleted' } as const;

function announcementsOf(event: RoleEvent, role: RoleState): PublicEvent[] {
  if (event.type === 'SystemRoleSeeded') return [];
  const action = ACTIONS[event.type];
  const migration = event.type === 'RoleDeleted' && { migratedToRoleId: event.migratedToRoleId };
  const data = { roleId: role.id, name: termsOf(role).name, ...migration };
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
  isGone: ({ isDeleted }) => isDeleted === true,
  tables: ['roles'],
  async project(db, streams) {
    const states = streams.map(({ state }) => ({ ...state, nameKey: nameKey(termsOf(state).name) }));
    await deleteRows(
      db,
      'roles',
      states.filter(({ isDeleted }) => isDeleted),
    );
    await upsert(
      db,
      RoleView,
      states.filter(({ isDeleted }) => !isDeleted),
    );
  },
  refusal: (constraint, role) =>
    constraint === 'role_names'
      ? nameConflict(`A role is already named "${termsOf(role).name}".`)
      : undefined,
  toPublicEvents: ({ steps }) => steps.flatMap(({ event, state }) => announcementsOf(event, state)),
  async snapshots(db, states) {
    const directory = await loadDirectory(db, (states[0] as RoleState).organizationId, []);
    return states.map((state) => toRest(object(Role), presentRole(state, directory.roles)));
  },
};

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
  return (seeded.find(({ systemKey }) => systemKey === 'owner') as RoleState).id;
}
