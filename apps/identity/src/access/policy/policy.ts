import { type Access, type Grant, isNarrowed, NO_ACCESS } from '@countersign/access';
import { type Caller, forbidden, invalid, type Library, notFound } from '@countersign/contracts';
import { canSee } from '../../organizations/libraries/library';
import type { OrganizationState } from '../../organizations/organization';
import { type Assignment, isInForce, type MemberRoles, type MemberScope } from '../members/assignment';
import { grantOf, type RoleState } from '../roles/role';

/** Who holds what in one organization. Every rule about access reads this, and nothing else. */
export interface AccessPolicy {
  organization: OrganizationState;
  libraries: Library[];
  roles: RoleState[];
  /** By user id. */
  members: Record<string, MemberRoles>;
}

/** A person, through one of their credentials. */
export interface Actor extends Pick<Access, 'keyPermissions' | 'keyView'> {
  userId: string;
}

export const actorOf = ({ userId, access }: Caller): Actor => ({
  userId,
  keyPermissions: access.keyPermissions,
  keyView: access.keyView,
});

const resolved = new WeakMap<RoleState[], Map<string, Grant>>();

function grantsOf(roles: RoleState[]): Map<string, Grant> {
  let grants = resolved.get(roles);
  if (!grants) resolved.set(roles, (grants = new Map(roles.map((role) => [role.id, grantOf(role, roles)]))));
  return grants;
}

export function accessOf({ roles, members }: AccessPolicy, userId: string, at: string): Access {
  const memberRoles = members[userId];
  if (!memberRoles) return NO_ACCESS;
  const grantFor = (assignment: Assignment | null): Grant | undefined =>
    assignment && isInForce(assignment, at) ? grantsOf(roles).get(assignment.roleId) : undefined;

  const libraryRoles: Access['libraryRoles'] = {};
  for (const [libraryId, assignment] of Object.entries(memberRoles.libraries)) {
    const grant = grantFor(assignment);
    if (grant) libraryRoles[libraryId] = grant;
  }
  return { organizationRole: grantFor(memberRoles.role) ?? null, libraryRoles, keyPermissions: null };
}

export const accessOfActor = (
  policy: AccessPolicy,
  { userId, keyPermissions, keyView }: Actor,
  at: string,
): Access => ({
  ...accessOf(policy, userId, at),
  keyPermissions,
  keyView,
});

export function findRole({ roles }: AccessPolicy, id: string): RoleState {
  const role = roles.find((each) => each.id === id);
  if (!role) throw notFound('role', id);
  return role;
}

export function findVisibleRole(policy: AccessPolicy, id: string, reader: Access): RoleState {
  const role = findRole(policy, id);
  if (!canSee(reader, role.libraryId)) throw notFound('role', id);
  return role;
}

export function findMember({ members }: AccessPolicy, userId: string): MemberRoles {
  const memberRoles = members[userId];
  if (!memberRoles) throw notFound('member', userId);
  return memberRoles;
}

/** Refuses a role that cannot be held in this library, or as an organization role if that is null. */
export function assertAssignable(
  policy: AccessPolicy,
  roleId: string,
  libraryId: string | null,
  field: string,
): void {
  const role = findRole(policy, roleId);
  if (role.libraryId && role.libraryId !== libraryId)
    throw invalid(field, 'names a role that is for one other library only');
  if (libraryId && role.systemKey === 'owner')
    throw invalid(field, 'names Owner, which cannot be held in one library');
}

export function assignmentsIn({
  organization,
  members: rolesByUser,
}: AccessPolicy): (MemberScope & { assignment: Assignment })[] {
  return Object.entries(rolesByUser).flatMap(([userId, { role, libraries }]) =>
    [[null, role] as const, ...Object.entries(libraries)].flatMap(([libraryId, assignment]) =>
      assignment ? { organizationId: organization.id, libraryId, userId, assignment } : [],
    ),
  );
}

/** For what a person does to their own account, which no permission covers. */
export function assertNotNarrowedKey({ access }: Caller): void {
  if (isNarrowed(access)) throw forbidden('A narrowed API key cannot do this: sign in, or use a whole key.');
}
