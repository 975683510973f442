import { SYSTEM_ROLES } from '@countersign/access';
import { storiesOf } from '@countersign/testing';
import { definitionOf, evolve, grantOf, initialState, nameKey } from './role';

const given = storiesOf({ initialState, evolve });

const created = {
  type: 'RoleCreated',
  name: 'QA',
  description: '',
  permissions: ['labels.read'],
  baseRoleId: null,
  isAdmin: false,
};

test('an edited system role keeps the built-in value of what was not edited', () => {
  const { state } = given(
    { type: 'SystemRoleSeeded', systemKey: 'member' },
    { type: 'RoleEdited', name: 'Staff' },
  );
  expect(state.terms).toEqual({ name: 'Staff' });
  expect(definitionOf(state)).toMatchObject({ name: 'Staff', permissions: SYSTEM_ROLES.member.permissions });
});

test('a role grants its own permissions and those of its base role', () => {
  const base = { ...given({ type: 'SystemRoleSeeded', systemKey: 'supplier' }).state, id: 'base' };
  const { state } = given({ ...created, baseRoleId: 'base' });
  expect(grantOf(state, [base, state]).permissions).toEqual([
    'labels.read',
    ...SYSTEM_ROLES.supplier.permissions,
  ]);
});

test.each([
  ['QA', ' qa '],
  ['Straße', 'STRASSE'],
  ['Caf\u00e9', 'Cafe\u0301'],
])('%j and %j are one name', (one, other) => {
  expect(nameKey(one)).toBe(nameKey(other));
});
