import { type Permission, PERMISSIONS } from './permissions';

const each = (keys: Permission[], implied: Permission): [Permission, Permission][] =>
  keys.map((key) => [key, implied]);
const startingWith = (prefix: string): Permission[] => PERMISSIONS.filter((key) => key.startsWith(prefix));

const IMPLICATIONS: [holder: Permission, implied: Permission][] = [
  ...(['components', 'assemblies', 'labels', 'change_orders'] as const).flatMap((resource) => [
    ...each([`${resource}.delete`], `${resource}.update`),
    ...each([`${resource}.update`], `${resource}.create`),
    ...each([`${resource}.create`], `${resource}.read`),
  ]),
  ...each(startingWith('change_orders.'), 'change_orders.read'),
  ...each(startingWith('roles.'), 'roles.read'),
  ...each(startingWith('organization.users.'), 'organization.users.read'),
  ...startingWith('comments.').flatMap((key) => each(['comments.moderate'], key)),
  ['webhooks.manage', 'webhooks.read'],
];

const EQUIVALENTS: [Permission, Permission][] = [
  ['comments.create', 'org:comments:create'],
  ['comments.read', 'org:comments:read'],
  ['labels.create', 'org:tags:create'],
  ['labels.read', 'org:tags:read'],
  ['labels.delete', 'org:tags:delete'],
  ['library.read', 'org:projects:read'],
  ['organization.users.read', 'org:team:read'],
  ['organization.users.invite', 'org:team:invite'],
  ['organization.libraries.create', 'org:projects:create'],
];

/** Equivalents are added last, so that none of them carries a key up a ladder of implications. */
export function effectivePermissions(granted: readonly Permission[]): Set<Permission> {
  const implied = new Set(granted);
  for (const held of implied) {
    for (const [holder, key] of IMPLICATIONS) if (holder === held) implied.add(key);
  }
  const equivalents = EQUIVALENTS.filter((pair) => pair.some((key) => implied.has(key))).flat();
  return new Set([...implied, ...equivalents]);
}
