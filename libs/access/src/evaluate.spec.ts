import fc from 'fast-check';
import {
  can,
  CATALOGUE,
  effectivePermissions,
  excessOf,
  NO_ACCESS,
  PERMISSIONS,
  ROLE_TEMPLATES,
  SYSTEM_ROLES,
  takesSeat,
  unmetRequirements,
} from './index';

const isHopsule = (key) => key.startsWith('org:');
const grant = (permissions, more) => ({
  roleId: 'role',
  roleName: 'Role',
  isOwner: false,
  isAdmin: false,
  permissions,
  ...more,
});
const beyond = (key) => [...effectivePermissions([key])].filter((each) => each !== key).sort();

describe('the catalogue', () => {
  test('has 52 keys in each spelling and two for webhooks, and refers to no others', () => {
    expect([PERMISSIONS.length, PERMISSIONS.filter(isHopsule).length]).toEqual([106, 52]);
    const mentioned = Object.values(CATALOGUE).flatMap(({ implies, requires }) => [...implies, ...requires]);
    expect(mentioned.filter((key) => !PERMISSIONS.includes(key))).toEqual([]);
  });

  test('gives equivalent keys the same scope and sensitivity', () => {
    for (const { equivalents, scope, isSensitive } of Object.values(CATALOGUE)) {
      for (const other of equivalents) expect(CATALOGUE[other]).toMatchObject({ scope, isSensitive });
    }
  });

  test('is obeyed by every system role and template', () => {
    const roles = [...Object.values(SYSTEM_ROLES), ...Object.values(ROLE_TEMPLATES)];
    expect(roles.flatMap(({ permissions }) => unmetRequirements(permissions))).toEqual([]);
  });
});

test.each([
  ['components.delete', ['components.create', 'components.read', 'components.update']],
  ['components.update', ['components.create', 'components.read']],
  ['components.create', ['components.read']],
  ['components.read', []],
  ['assemblies.update', ['assemblies.create', 'assemblies.read']],
  ['labels.update', ['labels.create', 'labels.read', 'org:tags:create', 'org:tags:read']],
  ['change_orders.delete', ['change_orders.create', 'change_orders.read', 'change_orders.update']],
  ...['submit', 'approve', 'reject', 'release', 'withdraw', 'reset'].map((verb) => [
    `change_orders.${verb}`,
    ['change_orders.read'],
  ]),
  [
    'comments.moderate',
    [
      'comments.create',
      'comments.delete',
      'comments.read',
      'comments.update',
      'org:comments:create',
      'org:comments:read',
    ],
  ],
  ['comments.delete', []],
  ...['create', 'update', 'delete', 'assign'].map((verb) => [`roles.${verb}`, ['roles.read']]),
  ['organization.users.remove', ['org:team:read', 'organization.users.read']],
  ['org:decisions:delete', []],
  ['org:tags:delete', ['labels.delete']],
  ['org:team:invite', ['organization.users.invite']],
  [
    'org:settings:manage',
    ['organization.settings.update', 'roles.create', 'roles.delete', 'roles.read', 'roles.update'],
  ],
])('%s also satisfies %j', (key, others) => {
  expect(beyond(key)).toEqual(others);
});

test('no Hopsule key gives another', () => {
  expect(PERMISSIONS.filter(isHopsule).flatMap(beyond).filter(isHopsule)).toEqual([]);
});

test('Member has 41 Hopsule keys, reads hardware, and climbs no ladder', () => {
  const { permissions } = SYSTEM_ROLES.member;
  expect(permissions.filter(isHopsule)).toHaveLength(41);
  expect([...effectivePermissions(permissions)].filter((key) => !isHopsule(key)).sort()).toEqual([
    'change_orders.read',
    'comments.create',
    'comments.read',
    'components.read',
    'labels.create',
    'labels.read',
    'library.read',
    'library.settings.update',
    'organization.libraries.create',
    'organization.read',
    'organization.users.invite',
    'organization.users.read',
  ]);
});

test('a library role never decides a permission of the organization', () => {
  const guest = { ...NO_ACCESS, libraryRoles: { lab: grant([], { isAdmin: true }) } };
  expect([
    can(guest, 'components.delete', 'lab'),
    can(guest, 'roles.create', 'lab'),
    can(guest, 'components.read', 'other'),
  ]).toEqual([true, false, false]);
});

test('a guest takes a seat once they can do more than read', () => {
  const guestWith = (...permissions) =>
    takesSeat({ ...NO_ACCESS, libraryRoles: { lab: grant(permissions) } });
  expect([
    guestWith(...SYSTEM_ROLES.viewer.permissions),
    guestWith('roles.create'),
    guestWith('comments.create'),
  ]).toEqual([false, false, true]);
});

test('a change passes only if its author holds all that it adds, in every library', () => {
  const keys = fc.subarray([
    'components.read',
    'components.update',
    'labels.delete',
    'org:tags:delete',
    'roles.update',
  ]);
  const role = fc.tuple(keys, fc.nat(5)).map(([permissions, n]) => grant(permissions, { isAdmin: n === 0 }));
  const access = (keyPermissions) =>
    fc.record({
      organizationRole: fc.option(role),
      libraryRoles: fc.dictionary(fc.constantFrom('a', 'b'), role),
      keyPermissions,
    });
  const person = access(fc.constant(null));
  const verdicts = new Set();

  fc.assert(
    fc.property(access(fc.option(keys, { freq: 2 })), person, person, (author, before, after) => {
      const passes = excessOf(author, before, after) === undefined;
      const unheld = ['a', 'b', 'made later'].flatMap((library) =>
        PERMISSIONS.filter(
          (key) => can(after, key, library) && !can(before, key, library) && !can(author, key, library),
        ),
      );
      verdicts.add(passes);
      expect(passes).toBe(unheld.length === 0);
    }),
    { seed: 3, numRuns: 500 },
  );
  expect(verdicts.size).toBe(2);
});
