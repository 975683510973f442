import { effectivePermissions } from './implications';
import { type Permission, scopeOf } from './permissions';

export interface Grant {
  roleId: string;
  roleName: string;
  isOwner: boolean;
  isAdmin: boolean;
  permissions: Permission[];
}

/** Everything that decides what one person, using one credential, may do in one organization. */
export interface Access {
  organizationRole: Grant | null;
  libraryRoles: Record<string, Grant>;
  /** What the API key was narrowed to; null for a credential with its holder's whole access. */
  keyPermissions: Permission[] | null;
}

const expanded = new WeakMap<readonly Permission[], Set<Permission>>();

function covers(granted: readonly Permission[], permission: Permission): boolean {
  let effective = expanded.get(granted);
  if (!effective) expanded.set(granted, (effective = effectivePermissions(granted)));
  return effective.has(permission);
}

/** The role that applies in a library, or in the organization as a whole when `libraryId` is null. */
export function roleIn(access: Access, libraryId: string | null): Grant | null {
  if (libraryId === null || access.organizationRole?.isOwner) return access.organizationRole;
  return access.libraryRoles[libraryId] ?? access.organizationRole;
}

export function can(access: Access, permission: Permission, libraryId: string | null): boolean {
  if (access.keyPermissions && !covers(access.keyPermissions, permission)) return false;
  const role = roleIn(access, scopeOf(permission) === 'library' ? libraryId : null);
  return role !== null && (role.isAdmin || covers(role.permissions, permission));
}
