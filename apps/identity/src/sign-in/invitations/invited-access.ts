import { can, roleIn } from '@countersign/access';
import { forbidden, invalid, type InvitedLibraryRole, notFound } from '@countersign/contracts';
import type { MemberRoles } from '../../access/members/assignment';
import {
  accessOfActor,
  type AccessPolicy,
  type Actor,
  assertAssignable,
  findRole,
} from '../../access/policy/policy';
import { enforceSafeguards } from '../../access/policy/safeguards';

/** What the invited person is to get. */
export interface InvitedAccess {
  roleId: string | null;
  libraries: InvitedLibraryRole[];
  accessExpiresAt: string | null;
}

const NEWCOMER = 'newcomer';

export function memberRolesFrom({
  roleId,
  libraries,
  accessExpiresAt: expiresAt,
}: InvitedAccess): MemberRoles {
  return {
    role: roleId ? { roleId, expiresAt } : null,
    libraries: Object.fromEntries(
      libraries.map((each) => [each.libraryId, { roleId: each.roleId, expiresAt }]),
    ),
  };
}

/** Checked when an invitation is made, and again when it is used: it must not outlive its inviter's right to make it. */
export function assertMayInvite(
  policy: AccessPolicy,
  inviter: Actor,
  invited: InvitedAccess,
  now: string,
): void {
  const { roleId, libraries, accessExpiresAt } = invited;
  const access = accessOfActor(policy, inviter, now);
  if (!can(access, 'organization.users.invite', null))
    throw forbidden('This needs the permission organization.users.invite.');
  if (!roleId && libraries.length === 0)
    throw invalid('roleId', 'is required, unless libraries gives a guest their roles');
  if (new Set(libraries.map(({ libraryId }) => libraryId)).size < libraries.length) {
    throw invalid('libraries', 'names a library twice');
  }
  if (roleId) assertAssignable(policy, roleId, null, 'roleId');
  if (roleId && accessExpiresAt && findRole(policy, roleId).systemKey === 'owner') {
    throw invalid('accessExpiresAt', 'cannot be set for an Owner, whose role does not expire');
  }
  for (const { libraryId, roleId: libraryRoleId } of libraries) {
    const isKnown = policy.libraries.some(({ id }) => id === libraryId) && roleIn(access, libraryId);
    if (!isKnown) throw notFound('library', libraryId);
    assertAssignable(policy, libraryRoleId, libraryId, 'libraries');
  }
  enforceSafeguards(
    policy,
    { ...policy, members: { ...policy.members, [NEWCOMER]: memberRolesFrom(invited) } },
    inviter,
    now,
  );
}
