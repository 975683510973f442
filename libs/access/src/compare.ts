import {
  type Access,
  actsAsAdmin,
  actsAsOwner,
  can,
  type Grant,
  NO_ACCESS,
  permissionsIn,
  roleIn,
  type View,
} from './evaluate';
import { isReadOnly, type Permission, scopeOf } from './permissions';
import { allowedViewIn } from './view';

export interface Difference {
  /** Null for the organization, and every library in which the person has no role of its own. */
  libraryId: string | null;
  gained: Permission[];
  lost: Permission[];
  /** The new view, if it changes. */
  view?: View;
}

/** Something that a change would hand out, and that its author does not hold. */
export interface Excess {
  libraryId: string | null;
  what: Permission | 'owner' | 'admin' | 'working_view';
}

/** Libraries without an assignment all behave as the organization does, so only these places can differ. */
const placesOf = (...accesses: Access[]): (string | null)[] => [
  null,
  ...new Set(accesses.flatMap(({ libraryRoles }) => Object.keys(libraryRoles))),
];

function differenceIn(before: Access, after: Access, libraryId: string | null): Difference {
  const view = allowedViewIn(after, libraryId);
  return {
    libraryId,
    gained: permissionsIn(after, libraryId).filter((key) => !can(before, key, libraryId)),
    lost: permissionsIn(before, libraryId).filter((key) => !can(after, key, libraryId)),
    ...(view !== allowedViewIn(before, libraryId) && { view }),
  };
}

export function differencesOf(before: Access, after: Access): Difference[] {
  return placesOf(before, after)
    .map((libraryId) => differenceIn(before, after, libraryId))
    .filter(({ gained, lost, view }) => gained.length + lost.length > 0 || view);
}

/** The permissions of a library that someone holds there with the working view. */
const workingKeysIn = (access: Access, libraryId: string | null): Permission[] =>
  allowedViewIn(access, libraryId) === 'working'
    ? permissionsIn(access, libraryId).filter((key) => scopeOf(key) === 'library')
    : [];

/** Lifting a fixed view gains no key, and still shows more. So a key with the working view is granted as one thing. */
function exceedsView(granter: Access, before: Access, after: Access, libraryId: string | null): boolean {
  const held = new Set([...workingKeysIn(before, libraryId), ...workingKeysIn(granter, libraryId)]);
  return workingKeysIn(after, libraryId).some((key) => !held.has(key));
}

/** What `granter` lacks in order to take someone from `before` to `after`, by whatever means. */
export function excessOf(granter: Access, before: Access, after: Access): Excess | undefined {
  if (actsAsOwner(granter)) return undefined;
  if (actsAsOwner(before) !== actsAsOwner(after)) return { libraryId: null, what: 'owner' };
  for (const libraryId of placesOf(granter, before, after)) {
    const becomesAdmin = roleIn(after, libraryId)?.isAdmin && !roleIn(before, libraryId)?.isAdmin;
    if (becomesAdmin && !actsAsAdmin(granter, libraryId)) return { libraryId, what: 'admin' };
    const what = differenceIn(before, after, libraryId).gained.find((key) => !can(granter, key, libraryId));
    if (what) return { libraryId, what };
    if (exceedsView(granter, before, after, libraryId)) return { libraryId, what: 'working_view' };
  }
  return undefined;
}

/** What `granter` lacks of a whole role, in one library or as an organization role. With `earlier`, of what an edit adds. */
export function excessOfRole(
  granter: Access,
  role: Grant,
  libraryId: string | null,
  earlier?: Grant,
): Excess | undefined {
  const holder = (grant?: Grant): Access =>
    grant
      ? {
          ...NO_ACCESS,
          ...(libraryId ? { libraryRoles: { [libraryId]: grant } } : { organizationRole: grant }),
        }
      : NO_ACCESS;
  // The granter's overrides are left to `excessOf`, as the holder may have overrides of their own.
  return excessOf(libraryId ? granter : { ...granter, libraryRoles: {} }, holder(earlier), holder(role));
}

/** Everyone with an organization role takes a seat. A guest takes one only if they can do more than read. */
export function takesSeat({ organizationRole, libraryRoles }: Access): boolean {
  const isElevated = (key: Permission): boolean => scopeOf(key) === 'library' && !isReadOnly(key);
  return (
    organizationRole !== null ||
    Object.values(libraryRoles).some(({ isAdmin, permissions }) => isAdmin || permissions.some(isElevated))
  );
}
