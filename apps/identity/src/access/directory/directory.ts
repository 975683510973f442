import { type Access, can, type Grant, NO_ACCESS, type Permission } from '@countersign/access';
import { type Caller, invalid, type Library, notFound, type Organization } from '@countersign/contracts';
import { grantOf, type RoleState } from '../roles/role';

export interface Assignment {
  roleId: string;
  expiresAt: string | null;
}

/** The roles that one member was given, expired ones included. */
export interface Standing {
  role: Assignment | null;
  libraries: Record<string, Assignment>;
}

/** Who holds what in one organization. Every rule about access reads this, and nothing else. */
export interface Directory {
  organization: Organization & { seatCap: number | null };
  libraries: Library[];
  roles: RoleState[];
  /** By user id. */
  members: Record<string, Standing>;
}

/** A person, through one of their credentials. */
export interface Actor {
  userId: string;
  keyPermissions: Permission[] | null;
}

export const actorOf = ({ userId, access }: Caller): Actor => ({
  userId,
  keyPermissions: access.keyPermissions,
});

export const isInForce = ({ expiresAt }: Assignment, at: string): boolean =>
  expiresAt === null || expiresAt > at;

const resolved = new WeakMap<RoleState[], Map<string, Grant>>();

function grantsOf(roles: RoleState[]): Map<string, Grant> {
  let grants = resolved.get(roles);
  if (!grants) resolved.set(roles, (grants = new Map(roles.map((role) => [role.id, grantOf(role, roles)]))));
  return grants;
}

export function accessOf({ roles, members }: Directory, userId: string, at: string): Access {
  const standing = members[userId];
  if (!standing) return NO_ACCESS;
  const grantFor = (assignment: Assignment | null): Grant | undefined =>
    assignment && isInForce(assignment, at) ? grantsOf(roles).get(assignment.roleId) : undefined;

  const libraryRoles: Access['libraryRoles'] = {};
  for (const [libraryId, assignment] of Object.entries(standing.libraries)) {
    const grant = grantFor(assignment);
    if (grant) libraryRoles[libraryId] = grant;
  }
  return { organizationRole: grantFor(standing.role) ?? null, libraryRoles, keyPermissions: null };
}

export const accessOfActor = (
  directory: Directory,
  { userId, keyPermissions }: Actor,
  at: string,
): Access => ({
  ...accessOf(directory, userId, at),
  keyPermissions,
});

/** Whether an answer may show anything of a library. Null stands for the organization itself. */
export const canSee = (access: Access, libraryId: string | null): boolean =>
  libraryId === null || can(access, 'library.read', libraryId);

export function findRole({ roles }: Directory, id: string): RoleState {
  const role = roles.find((each) => each.id === id);
  if (!role) throw notFound('role', id);
  return role;
}

export function findVisibleRole(directory: Directory, id: string, reader: Access): RoleState {
  const role = findRole(directory, id);
  if (!canSee(reader, role.libraryId)) throw notFound('role', id);
  return role;
}

export function findMember({ members }: Directory, userId: string): Standing {
  const standing = members[userId];
  if (!standing) throw notFound('member', userId);
  return standing;
}

/** Refuses a role that cannot be held in this library, or as an organization role if that is null. */
export function assertAssignable(
  directory: Directory,
  roleId: string,
  libraryId: string | null,
  field: string,
): void {
  const role = findRole(directory, roleId);
  if (role.libraryId && role.libraryId !== libraryId)
    throw invalid(field, 'names a role that is for one other library only');
  if (libraryId && role.systemKey === 'owner')
    throw invalid(field, 'names Owner, which cannot be held in one library');
}

export function assertFuture(field: string, moment: string | undefined, now: string): void {
  if (moment && moment <= now) throw invalid(field, 'must be in the future');
}
