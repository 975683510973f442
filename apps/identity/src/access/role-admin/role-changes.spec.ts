import { storiesOf } from '@countersign/testing';
import { accessOf } from '../policy/policy';
import { customRole, held, holding, inDays, NOW, policyWith } from '../policy/policy.fixture';
import { createRole, deleteRole, editRole, reassignHolders } from './role-changes';

/** These rules read the whole policy, so a story starts from one. */
const given = (policy) => storiesOf({ initialState: policy, evolve: (state) => state })();
const qa = customRole('qa', ['components.read']);
const acme = policyWith({}, { roles: [qa] });
const accessIn = (policy, userId) => accessOf(policy, userId, NOW);

describe('creating a role', () => {
  const create =
    (input, by = 'owner') =>
    (policy) =>
      createRole(
        policy,
        accessIn(policy, by),
        { id: 'new', organizationId: 'acme', libraryId: null },
        { name: 'New', ...input },
      );
  const created = {
    type: 'RoleCreated',
    name: 'New',
    description: '',
    baseRoleId: null,
    isAdmin: false,
    view: null,
  };

  test('a copy has the original’s permissions, and those that are added', () => {
    given(acme)
      .when(create({ name: ' New ', copyFromRoleId: 'qa', permissions: ['labels.read'] }))
      .thenEvents({ ...created, permissions: ['components.read', 'labels.read'] });
  });

  test('a copy of Admin does not pass every check', () => {
    expect(create({ copyFromRoleId: 'admin' })(acme)).toMatchObject([{ isAdmin: false }]);
  });

  test.each([
    [{ name: 'EDITOR' }, 'NAME_CONFLICT', /already named/],
    [{ template: 'auditor', copyFromRoleId: 'qa' }, 'VALIDATION_FAILED', /combined/],
    [{ baseRoleId: 'owner' }, 'VALIDATION_FAILED', /other than Owner/],
    [{ baseRoleId: 'qa' }, 'VALIDATION_FAILED', /system role/],
    [{ permissionIds: ['no.such'] }, 'VALIDATION_FAILED', /not a known permission/],
  ])('%j is refused', (input, code, message) => {
    given(acme).when(create(input)).thenRefused(code, message);
  });

  test('its author must hold what it grants', () => {
    given(acme)
      .when(create({ permissions: ['components.create'] }, 'viewer'))
      .thenRefused('FORBIDDEN', /components.create/);
    given(acme)
      .when(create({ isAdmin: true }, 'editor'))
      .thenRefused('FORBIDDEN', /admin access/);
  });

  test('it needs the enterprise plan', () => {
    given(policyWith({}, { plan: 'pro' }))
      .when(create({}))
      .thenRefused('LICENSE_REQUIRED');
  });
});

describe('editing a role', () => {
  const edit =
    (id, input, by = 'owner') =>
    (policy) =>
      editRole(policy, accessIn(policy, by), id, input);

  test('only what differs is recorded', () => {
    given(acme)
      .when(edit('qa', { name: 'qa', description: 'Tests' }))
      .thenEvents({ type: 'RoleEdited', description: 'Tests' });
    given(acme)
      .when(edit('qa', { name: 'qa' }))
      .thenEvents();
  });

  test('Member is the only system role that can be edited', () => {
    given(acme)
      .when(edit('member', { name: 'Staff' }))
      .thenEvents({ type: 'RoleEdited', name: 'Staff' });
    given(acme)
      .when(edit('member', { isAdmin: true }))
      .thenRefused('VALIDATION_FAILED', /custom roles only/);
    given(acme)
      .when(edit('viewer', { name: 'Reader' }))
      .thenRefused('FORBIDDEN', /fixed system role/);
  });

  test('its author must hold what is added', () => {
    given(acme)
      .when(edit('qa', { permissions: ['components.create'] }, 'viewer'))
      .thenRefused('FORBIDDEN', /components.create/);
  });

  test('a library’s role is unknown to someone who cannot read the library', () => {
    given(policyWith({ admin: holding('admin', { secret: held('barred') }) }))
      .when(edit('secret-reader', { name: 'Mine' }, 'admin'))
      .thenRefused('role_not_found');
  });
});

describe('deleting a role', () => {
  const withHolder = (expiresAt) =>
    policyWith({ tester: holding(null, { main: held('qa', expiresAt) }) }, { roles: [qa] });
  const reassign = (migrateToRoleId) => (policy) =>
    reassignHolders(policy, { id: 'qa', migrateToRoleId }, NOW);

  test('only a custom role is deleted', () => {
    const remove = (id) => (policy) => deleteRole(policy, accessIn(policy, 'owner'), { id });
    given(acme).when(remove('qa')).thenEvents({ type: 'RoleDeleted', migratedToRoleId: null });
    given(acme)
      .when(remove('member'))
      .thenRefused('FORBIDDEN', /system role/);
  });

  test('its holders move, and keep their end dates', () => {
    expect(reassign('viewer')(withHolder(inDays(1)))).toEqual([
      { organizationId: 'acme', libraryId: 'main', userId: 'tester', assignment: held('viewer', inDays(1)) },
    ]);
  });

  test.each([
    [undefined, 'ROLE_IN_USE'],
    ['qa', 'VALIDATION_FAILED'],
    ['owner', 'VALIDATION_FAILED'],
    ['unknown', 'role_not_found'],
  ])('they cannot move to %s', (roleId, code) => {
    given(withHolder(null)).when(reassign(roleId)).thenRefused(code);
  });

  test('someone whose assignment has expired is no holder', () => {
    expect(reassign(undefined)(withHolder(NOW))).toEqual([]);
  });
});
