import { can, roleIn } from '@countersign/access';
import { forbidden, invalid, notFound } from '@countersign/contracts';
import {
  accessOfActor,
  type Actor,
  assertAssignable,
  type Directory,
  findRole,
  type Standing,
} from '../directory/directory';
import { vet } from '../directory/safeguards';
import type { Offer } from './invitation';

const NEWCOMER = 'newcomer';

export function standingFrom({ roleId, libraries, accessExpiresAt: expiresAt }: Offer): Standing {
  return {
    role: roleId ? { roleId, expiresAt } : null,
    libraries: Object.fromEntries(
      libraries.map((each) => [each.libraryId, { roleId: each.roleId, expiresAt }]),
    ),
  };
}

/** Checked when an invitation is made, and again when it is used: it must not outlive its inviter's right to make it. */
export function assertMayOffer(directory: Directory, inviter: Actor, offer: Offer, now: string): void {
  const { roleId, libraries, accessExpiresAt } = offer;
  const access = accessOfActor(directory, inviter, now);
  if (!can(access, 'organization.users.invite', null))
    throw forbidden('This needs the permission organization.users.invite.');
  if (!roleId && libraries.length === 0)
    throw invalid('roleId', 'is required, unless libraries gives a guest their roles');
  if (new Set(libraries.map(({ libraryId }) => libraryId)).size < libraries.length) {
    throw invalid('libraries', 'names a library twice');
  }
  if (roleId) assertAssignable(directory, roleId, null, 'roleId');
  if (roleId && accessExpiresAt && findRole(directory, roleId).systemKey === 'owner') {
    throw invalid('accessExpiresAt', 'cannot be set for an Owner, whose role does not expire');
  }
  for (const { libraryId, roleId: libraryRoleId } of libraries) {
    const isKnown = directory.libraries.some(({ id }) => id === libraryId) && roleIn(access, libraryId);
    if (!isKnown) throw notFound('library', libraryId);
    assertAssignable(directory, libraryRoleId, libraryId, 'libraries');
  }
  vet(
    directory,
    { ...directory, members: { ...directory.members, [NEWCOMER]: standingFrom(offer) } },
    inviter,
    now,
  );
}
