import { type Derivation, derivations } from './implications';
import { type Permission, PERMISSIONS, scopeOf } from './permissions';

/** `released` shows each component as last released, or as it is if it never was. */
export const VIEWS = ['working', 'released'] as const;
export type View = (typeof VIEWS)[number];

export interface Grant {
  roleId: string;
  roleName: string;
  isOwner: boolean;
  isAdmin: boolean;
  /** Its own keys and its base role's. */
  permissions: Permission[];
  /** `released` fixes its holders' view. */
  view?: View;
}

/** Everything that decides what one person, using one credential, may do in one organization. */
export interface Access {
  organizationRole: Grant | null;
  libraryRoles: Record<string, Grant>;
  /** What the API key was narrowed to; null for a credential with its holder's whole access. */
  keyPermissions: Permission[] | null;
  /** `released` if the API key fixes the view. */
  keyView?: View;
  /** What this request asked for. It changes what is shown, and never what may be done. */
  requestedView?: View;
}

export const NO_ACCESS: Access = { organizationRole: null, libraryRoles: {}, keyPermissions: null };

export type Verdict =
  | { allowed: false; how: 'no_role' | 'narrowed_key'; role: null }
  | { allowed: false; how: 'not_granted'; role: Grant }
  | { allowed: true; how: 'owner' | 'admin_bypass'; role: Grant }
  | ({ allowed: true; role: Grant } & Derivation);

/** The role that applies in a library, or in the organization as a whole when `libraryId` is null. */
export function roleIn(access: Access, libraryId: string | null): Grant | null {
  if (libraryId === null || access.organizationRole?.isOwner) return access.organizationRole;
  return access.libraryRoles[libraryId] ?? access.organizationRole;
}

/** The one place where access is decided. */
export function evaluate(access: Access, permission: Permission, libraryId: string | null): Verdict {
  const role = roleIn(access, scopeOf(permission) === 'library' ? libraryId : null);
  if (!role) return { allowed: false, how: 'no_role', role };
  if (access.keyPermissions && !derivations(access.keyPermissions).has(permission)) {
    return { allowed: false, how: 'narrowed_key', role: null };
  }
  if (role.isAdmin) return { allowed: true, how: role.isOwner ? 'owner' : 'admin_bypass', role };
  const derivation = derivations(role.permissions).get(permission);
  return derivation ? { allowed: true, role, ...derivation } : { allowed: false, how: 'not_granted', role };
}

export function can(access: Access, permission: Permission, libraryId: string | null): boolean {
  return evaluate(access, permission, libraryId).allowed;
}

/** In a library, the library-scoped keys that hold. For null, all that the organization role gives. */
export function permissionsIn(access: Access, libraryId: string | null): Permission[] {
  return PERMISSIONS.filter(
    (key) => (libraryId === null || scopeOf(key) === 'library') && can(access, key, libraryId),
  );
}

/** Whether the API key has less than its holder: fewer permissions, or only the released view. */
export const isNarrowed = ({ keyPermissions, keyView }: Access): boolean =>
  keyPermissions !== null || keyView === 'released';

/** A narrowed key has what it was given and nothing more, whoever holds it. */
export const actsAsOwner = (access: Access): boolean =>
  !isNarrowed(access) && access.organizationRole?.isOwner === true;

export const actsAsAdmin = (access: Access, libraryId: string | null): boolean =>
  !access.keyPermissions && roleIn(access, libraryId)?.isAdmin === true;

export const hasAnyRole = ({ organizationRole, libraryRoles }: Access): boolean =>
  organizationRole !== null || Object.keys(libraryRoles).length > 0;
