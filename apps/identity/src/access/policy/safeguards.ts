import { isDeepStrictEqual } from 'node:util';
import {
  type Access,
  actsAsOwner,
  type Excess,
  excessOf,
  excessOfRole,
  type Grant,
  hasAnyRole,
  takesSeat,
} from '@countersign/access';
import { errorCode, forbidden, invalid, type Problem } from '@countersign/contracts';
import type { SeatUsage } from '../../organizations/billing/seat-counter';
import { canSee } from '../../organizations/libraries/library';
import type { MemberRoles } from '../members/assignment';
import { accessOf, accessOfActor, type AccessPolicy, type Actor } from './policy';

const mustHaveOwner = errorCode('MUST_HAVE_OWNER', 400, 'The organization would be left without an Owner.');
const seatLimitReached = errorCode(
  'SEAT_LIMIT_REACHED',
  402,
  'Every seat under the organization’s cap is taken.',
);

const ownersOf = (policy: AccessPolicy, at: string): string[] =>
  Object.keys(policy.members).filter((userId) => actsAsOwner(accessOf(policy, userId, at)));

const seatsIn = (policy: AccessPolicy, at: string): number =>
  Object.keys(policy.members).filter((userId) => takesSeat(accessOf(policy, userId, at))).length;

export function seatUsageIn(policy: AccessPolicy, at: string): SeatUsage {
  const people = Object.keys(policy.members).filter((userId) => hasAnyRole(accessOf(policy, userId, at)));
  const seatsUsed = seatsIn(policy, at);
  return { seatsUsed, freeGuests: people.length - seatsUsed };
}

export function assertHasOwner(policy: AccessPolicy, now: string): void {
  const owners = ownersOf(policy, now);
  if (owners.length === 0) {
    throw mustHaveOwner(`"${policy.organization.name}" needs an Owner: make someone else one first.`);
  }
  if (owners.some((userId) => policy.members[userId]?.role?.expiresAt)) {
    throw invalid('expiresAt', 'cannot be set for an Owner, whose role does not expire');
  }
}

function assertWithinSeatCap(before: AccessPolicy, after: AccessPolicy, now: string): void {
  const { seatCap } = after.organization;
  if (seatCap === null || seatsIn(after, now) <= Math.max(seatCap, seatsIn(before, now))) return;
  throw seatLimitReached(`All ${seatCap} seats are taken: raise the cap, or free a seat.`);
}

const IN_WORDS: Partial<Record<Excess['what'], string>> = {
  admin: 'admin access',
  working_view: 'the working view',
};

export function escalationRefusal(
  { what, libraryId }: Excess,
  granter: Access,
  policy: AccessPolicy,
  from?: string,
): Problem {
  if (what === 'owner')
    return forbidden('Only an Owner makes or unmakes an Owner, and not with a narrowed key.');
  const library = policy.libraries.find(({ id }) => id === libraryId && canSee(granter, id));
  const where = libraryId ? ` in ${library ? `the library "${library.name}"` : 'one of the libraries'}` : '';
  const given = `${IN_WORDS[what] ?? what}${where}`;
  return forbidden(
    from
      ? `This would grant ${given} at ${from}, when you will not hold it yourself: let the assignment expire by then.`
      : `This would grant ${given}, which you do not hold.`,
  );
}

const expiriesOf = (memberRoles: MemberRoles | undefined): string[] =>
  [memberRoles?.role, ...Object.values(memberRoles?.libraries ?? {})].flatMap(
    (each) => each?.expiresAt ?? [],
  );

/** A role may add nothing today, hidden by a stronger one, and come into play once that is gone. So it is held whole. */
function excessInNewRoles(granter: Access, before: Access, after: Access): Excess | undefined {
  const heldIn = ({ organizationRole, libraryRoles }: Access): Map<string | null, Grant | null> =>
    new Map([[null, organizationRole], ...Object.entries(libraryRoles)]);
  const earlier = heldIn(before);
  return [...heldIn(after)]
    .map(([libraryId, role]) =>
      role && role.roleId !== earlier.get(libraryId)?.roleId
        ? excessOfRole(granter, role, libraryId)
        : undefined,
    )
    .find(Boolean);
}

/** Access changes by itself when an assignment expires, so each such moment is compared too. */
function assertNoEscalation(before: AccessPolicy, after: AccessPolicy, actor: Actor, now: string): void {
  const rolesChanged = !isDeepStrictEqual(before.roles, after.roles);
  for (const userId of Object.keys({ ...before.members, ...after.members })) {
    const held = [before.members[userId], after.members[userId]];
    if (!rolesChanged && isDeepStrictEqual(held[0], held[1])) continue;

    const later = [...held, before.members[actor.userId]].flatMap(expiriesOf).filter((at) => at > now);
    for (const at of new Set([now, ...later.sort()])) {
      const parties = [
        accessOfActor(before, actor, at),
        accessOf(before, userId, at),
        accessOf(after, userId, at),
      ] as const;
      const excess = excessOf(...parties) ?? (at === now ? excessInNewRoles(...parties) : undefined);
      if (excess)
        throw escalationRefusal(
          excess,
          accessOfActor(before, actor, now),
          before,
          at === now ? undefined : at,
        );
    }
  }
}

/**
 * What must be true of any change of access. It judges the outcome, not the command, so there is no way round it.
 * `actor` is null for the operator.
 */
export function enforceSafeguards(
  before: AccessPolicy,
  after: AccessPolicy,
  actor: Actor | null,
  now: string,
): void {
  if (actor) assertNoEscalation(before, after, actor, now);
  assertHasOwner(after, now);
  assertWithinSeatCap(before, after, now);
}
