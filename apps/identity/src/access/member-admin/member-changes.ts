import { actsAsOwner } from '@countersign/access';
import {
  type Caller,
  forbidden,
  invalid,
  type SetLibraryRole,
  type SetMemberRole,
  type TransferOwnership,
} from '@countersign/contracts';
import { assertFuture, type Assignment, isInForce } from '../members/assignment';
import { type AccessPolicy, assertAssignable, findMember } from '../policy/policy';
import { systemRoleId } from '../roles/role';

/** The organization role that a command asks for. An end date alone applies to the role that the member holds now. */
export function organizationAssignment(
  policy: AccessPolicy,
  command: SetMemberRole,
  now: string,
): Assignment | null {
  const { userId, expiresAt = null } = command;
  if (command.roleId === undefined && !expiresAt) throw invalid('roleId', 'is required');
  assertFuture('expiresAt', command.expiresAt, now);
  const { role: held } = findMember(policy, userId);
  const roleId = command.roleId === undefined && held && isInForce(held, now) ? held.roleId : command.roleId;
  if (roleId) assertAssignable(policy, roleId, null, 'roleId');
  else if (expiresAt) throw invalid('expiresAt', 'needs a role to apply to');
  return roleId ? { roleId, expiresAt } : null;
}

export function libraryAssignment(
  policy: AccessPolicy,
  { userId, libraryId, roleId, expiresAt }: SetLibraryRole,
  now: string,
): Assignment {
  assertFuture('expiresAt', expiresAt, now);
  findMember(policy, userId);
  assertAssignable(policy, roleId, libraryId, 'roleId');
  return { roleId, expiresAt: expiresAt ?? null };
}

export function transferOwnership(
  policy: AccessPolicy,
  caller: Pick<Caller, 'userId' | 'access'>,
  { userId, formerOwnerRoleId }: TransferOwnership,
): { newOwner: Assignment; formerOwner: Assignment } {
  if (!actsAsOwner(caller.access))
    throw forbidden('Only an Owner transfers ownership, and not with a narrowed key.');
  if (userId === caller.userId) throw invalid('userId', 'must name another member');
  findMember(policy, userId);
  const roleId = formerOwnerRoleId ?? systemRoleId(policy.roles, 'admin');
  assertAssignable(policy, roleId, null, 'formerOwnerRoleId');
  return {
    newOwner: { roleId: systemRoleId(policy.roles, 'owner'), expiresAt: null },
    formerOwner: { roleId, expiresAt: null },
  };
}
