import {
  effectivePermissions,
  type Grant,
  type Permission,
  PERMISSIONS,
  SYSTEM_ROLES,
  type SystemRoleKey,
  type View,
} from '@countersign/access';
import type { Role } from '@countersign/contracts';
import type { EventMetadata, Upcaster } from '@countersign/event-store';

export interface RoleDefinition {
  name: string;
  description: string;
  permissions: Permission[];
  baseRoleId: string | null;
  isAdmin: boolean;
  /** Null follows the base role. */
  view: View | null;
}

export interface RoleState {
  id: string;
  organizationId: string;
  libraryId: string | null;
  systemKey: SystemRoleKey | null;
  /** Its definition. Of a system role, only what was edited: the rest is that of the running version. */
  terms: Partial<RoleDefinition>;
  createdAt: string;
  updatedAt: string;
  isDeleted?: boolean;
}

export type RoleEvent =
  | { type: 'SystemRoleSeeded'; systemKey: SystemRoleKey }
  | ({ type: 'RoleCreated' } & RoleDefinition)
  | ({ type: 'RoleEdited' } & Partial<RoleDefinition>)
  | { type: 'RoleDeleted'; migratedToRoleId: string | null };

export const initialState: RoleState = {
  id: '',
  organizationId: '',
  libraryId: null,
  systemKey: null,
  terms: {},
  createdAt: '',
  updatedAt: '',
};

export function evolve(role: RoleState, event: RoleEvent, metadata: EventMetadata): RoleState {
  const { streamId: id, organizationId, libraryId, occurredAt } = metadata;
  const touched = {
    ...role,
    id,
    organizationId,
    libraryId,
    createdAt: role.createdAt || occurredAt,
    updatedAt: occurredAt,
  };
  if (event.type === 'SystemRoleSeeded') return { ...touched, systemKey: event.systemKey };
  if (event.type === 'RoleDeleted') return { ...touched, isDeleted: true };
  const { type, ...definition } = event;
  return { ...touched, terms: { ...role.terms, ...definition } };
}

export const rolesGainAView: Upcaster = (event) =>
  event.type === 'RoleCreated' ? { ...event, view: null } : event;

export const BLANK_DEFINITION: RoleDefinition = {
  name: '',
  description: '',
  permissions: [],
  baseRoleId: null,
  isAdmin: false,
  view: null,
};

export const definitionOf = ({ systemKey, terms }: RoleState): RoleDefinition => ({
  ...BLANK_DEFINITION,
  ...(systemKey && SYSTEM_ROLES[systemKey]),
  ...terms,
});

export function systemRoleId(roles: RoleState[], key: SystemRoleKey): string {
  const role = roles.find(({ systemKey }) => systemKey === key);
  if (!role) throw new Error(`The organization lacks the system role ${key}.`);
  return role.id;
}

export const isEditable = ({ systemKey }: RoleState): boolean => systemKey === null || systemKey === 'member';

/** Names clash whatever their case, outer spaces or Unicode composition. Going through upper case joins ß and ss. */
export const nameKey = (name: string): string =>
  name.trim().normalize('NFD').toLowerCase().toUpperCase().toLowerCase().normalize('NFC');

export function grantOf(role: RoleState, roles: RoleState[]): Grant {
  const { name, permissions, baseRoleId, isAdmin, view } = definitionOf(role);
  const baseRole = roles.find(({ id }) => id === baseRoleId);
  const base = baseRole ? definitionOf(baseRole) : BLANK_DEFINITION;
  return {
    roleId: role.id,
    roleName: name,
    isOwner: role.systemKey === 'owner',
    isAdmin: isAdmin || base.isAdmin,
    permissions: [...new Set([...permissions, ...base.permissions])],
    view: view ?? base.view ?? 'working',
  };
}

export function presentRole(role: RoleState, roles: RoleState[]): Role {
  const { id, libraryId, systemKey, createdAt, updatedAt } = role;
  const { isAdmin, isOwner, permissions, view = 'working' } = grantOf(role, roles);
  const effective = effectivePermissions(permissions);
  return {
    ...definitionOf(role),
    id,
    effectivePermissions: PERMISSIONS.filter((key) => isAdmin || effective.has(key)),
    type: libraryId ? 'LIBRARY' : 'ORG',
    scopes: libraryId ? ['library'] : isOwner ? ['organization'] : ['organization', 'library'],
    libraryId,
    isAdmin,
    view,
    isSystem: systemKey !== null,
    isImmutable: isOwner,
    isEditable: isEditable(role),
    createdAt,
    updatedAt,
  };
}
