import { SetPlan } from '@countersign/contracts';
import { sharedStack, Tenant } from '@countersign/testing';

let tenant, roles;

beforeAll(async () => {
  tenant = await Tenant.create();
  roles = `${tenant.path}/roles`;
});

const create = (body) => tenant.api.request('POST', roles, body);
const urlOf = async (name) => `${roles}/${await tenant.roleId(name)}`;
const check = async (person, permissions, more) =>
  (
    await tenant.api.ok('POST', `${tenant.path}/access/check`, {
      user_id: person.id,
      library_id: tenant.libraryId,
      permissions,
      ...more,
    })
  ).results;
const allowed = async (...question) => (await check(...question)).map((result) => result.allowed);

describe('defining roles', () => {
  test('any member reads the system roles, of which only Owner is immutable', async () => {
    const { api } = await tenant.guest('Supplier');
    const system = (await api.ok('GET', roles)).roles.filter(({ is_system }) => is_system);
    expect(system.map(({ name }) => name)).toEqual([
      'Owner',
      'Admin',
      'Editor',
      'Reviewer',
      'Viewer',
      'Supplier',
      'Member',
    ]);
    expect(system.filter(({ is_immutable }) => is_immutable)).toEqual([
      await api.ok('GET', await urlOf('Owner')),
    ]);
    expect((await api.request('GET', `${roles}/nonsense`)).body.code).toBe('role_not_found');
  });

  test('a role is made, edited and deleted through GraphQL, with permissions by id', async () => {
    const all = await tenant.api.graphql('{ roles { allPermissions { id name resource action } } }');
    const [approve, read] = ['change_orders.approve', 'org:tasks:read'].map((key) =>
      all.find(({ name }) => name === key),
    );
    expect([approve, read]).toMatchObject([
      { resource: 'change_orders', action: 'approve' },
      { resource: 'tasks', action: 'read' },
    ]);
    const mutate = (verb, type, input, fields = '') =>
      tenant.api.graphql(`mutation ($input: ${type}!) { roles { ${verb}(input: $input) ${fields} } }`, {
        input,
      });

    const made = await mutate(
      'create',
      'CreateRoleInput',
      { name: 'Inspector', type: 'ORG', extId: tenant.id, permissionIds: [approve.id], isAdmin: false },
      '{ id type isAdmin isSystemRole permissions { id name } }',
    );
    expect(made).toMatchObject({
      type: 'ORG',
      isAdmin: false,
      isSystemRole: false,
      permissions: [{ id: approve.id, name: approve.name }],
    });
    const [member, guest] = [await tenant.member('Inspector'), await tenant.guest('Inspector')];
    await tenant.override(member, 'Inspector');
    const count = (roleId) =>
      tenant.api.graphql('query ($roleId: String!) { roles { usersInRole(roleId: $roleId) } }', { roleId });
    expect(await count(made.id)).toBe(2);

    expect((await guest.api.request('GET', '/decisions')).status).toBe(403);
    const own = { id: made.id, organizationId: tenant.id };
    await mutate('update', 'UpdateRoleInput', { ...own, permissionIds: ['org:decisions:read'] }, '{ id }');
    expect((await guest.api.request('GET', '/decisions')).status).toBe(200);

    await expect(mutate('delete', 'DeleteRoleInput', own)).rejects.toThrow('ROLE_IN_USE');
    const target = (await create({ name: 'Successor' })).body.id;
    expect(await mutate('delete', 'DeleteRoleInput', { ...own, migrateToRoleId: target })).toBe(true);
    expect(await count(target)).toBe(2);
    expect(await tenant.api.ok('GET', `${tenant.path}/members/${member.id}`)).toMatchObject({
      role_id: target,
      library_access: [{ role_id: target }],
    });
  });

  test('REST refuses to delete a role in use, unless its holders are moved', async () => {
    const holder = await tenant.member(await tenant.role([], 'Passing'));
    const url = await urlOf('Passing');
    expect((await tenant.api.request('DELETE', url)).status).toBe(422);
    expect(
      (await tenant.api.request('DELETE', `${url}?reassign_to=${await tenant.roleId('Member')}`)).status,
    ).toBe(204);
    expect((await holder.api.request('GET', '/decisions')).status).toBe(200);
    expect((await tenant.api.request('GET', url)).status).toBe(404);
    expect((await create({ name: 'Passing' })).status).toBe(201);
  });

  test('names clash whatever their case, outer spaces or composition, also under a race', async () => {
    const answers = await Promise.all(
      ['Café Straße', ' CAFÉ STRASSE ', 'cafe\u0301 straße', 'Café Straße\u00a0'].map((name) =>
        create({ name }),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
    expect((await create({ name: ' owner' })).body.code).toBe('NAME_CONFLICT');
    expect((await tenant.api.request('PATCH', await urlOf('Member'), { name: 'VIEWER' })).body.code).toBe(
      'NAME_CONFLICT',
    );
  });

  test('system roles cannot be deleted, and only Member can be edited', async () => {
    const own = await Tenant.create();
    const member = await own.member('Member');
    for (const { id, name } of (await own.api.ok('GET', `${own.path}/roles`)).roles) {
      const edit = await own.api.request('PATCH', `${own.path}/roles/${id}`, {
        name: 'Contributor',
        permissions: [],
      });
      const removal = await own.api.request('DELETE', `${own.path}/roles/${id}`);
      expect([name, edit.status, removal.status]).toEqual([name, name === 'Member' ? 200 : 403, 403]);
    }
    expect((await member.api.request('GET', '/decisions')).status).toBe(403);
  });

  test.each([`update identity.roles set terms = '{"name": "Boss"}'`, 'delete from identity.roles'])(
    'the database refuses "%s" for Owner',
    async (statement) => {
      await expect(
        sharedStack().sql(`${statement} where id = $1`, [await tenant.roleId('Owner')]),
      ).rejects.toThrow('The Owner role cannot be changed');
    },
  );

  test('after a downgrade, roles are read-only, but apply and can be assigned', async () => {
    const own = await Tenant.create();
    const setPlan = (plan) => sharedStack().asOperator(SetPlan, { organizationId: own.id, plan });
    const name = await own.role(['org:decisions:read']);
    const url = `${own.path}/roles/${await own.roleId(name)}`;
    await setPlan('pro');

    for (const request of [
      ['POST', `${own.path}/roles`, { name: 'New' }],
      ['PATCH', url, { name: 'New' }],
      ['DELETE', url],
    ]) {
      expect(await own.api.request(...request)).toMatchObject({
        status: 402,
        body: { code: 'LICENSE_REQUIRED' },
      });
    }
    expect((await (await own.member(name)).api.request('GET', '/decisions')).status).toBe(200);
    await setPlan('enterprise');
    expect((await own.api.ok('PATCH', url, { name: 'New' })).name).toBe('New');
  });

  test('a role starts from a template, or from a copy of another', async () => {
    const { templates } = await tenant.api.ok('GET', `${tenant.path}/role-templates`);
    expect(templates.map(({ name }) => name)).toEqual([
      'Auditor',
      'Reviewer',
      'External integrator',
      'Reader with tags',
    ]);
    for (const { key, permissions } of templates) {
      expect((await create({ name: `From ${key}`, template: key })).body.permissions).toEqual(permissions);
    }
    const supplier = await tenant.api.ok('GET', await urlOf('Supplier'));
    const copy = await create({
      name: 'Talkative supplier',
      copy_from_role_id: supplier.id,
      permissions: ['comments.create'],
    });
    expect(copy.body.permissions).toEqual([...supplier.permissions, 'comments.create']);
  });

  test('a base role is added to, and a missing requirement is refused by name', async () => {
    const body = { name: 'Judge', permissions: ['org:decisions:accept'] };
    expect((await create(body)).body.detail).toBe(
      'permissions lacks org:decisions:read, which org:decisions:accept requires.',
    );
    expect((await create({ ...body, permissions: ['org:decisions:juggle'] })).body.detail).toContain(
      'org:decisions:juggle',
    );
    expect((await create({ ...body, base_role_id: await tenant.roleId('Owner') })).status).toBe(400);

    expect((await create({ ...body, base_role_id: await tenant.roleId('Viewer') })).body.permissions).toEqual(
      body.permissions,
    );
    const judge = await tenant.member('Judge');
    expect(await allowed(judge, ['org:decisions:accept', 'components.read', 'components.create'])).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('a LIBRARY role is held in its own library only', async () => {
    const lab = await tenant.library();
    await create({ name: 'Lab hand', type: 'LIBRARY', ext_id: lab, permissions: ['components.read'] });
    const guest = await tenant.guest('Lab hand', lab);
    await expect(tenant.override(guest, 'Lab hand')).rejects.toThrow('one other library only');
    await expect(tenant.setRole(guest, 'Lab hand')).rejects.toThrow('one other library only');
  });
});

describe('asking about access', () => {
  test('each answer has its reason', async () => {
    const [person, admin] = await Promise.all([tenant.member('Admin'), tenant.member('Admin')]);
    await tenant.override(person, await tenant.role(['components.update', 'org:tags:delete'], 'Fitter'));
    const results = await check(person, [
      'components.update',
      'components.read',
      'labels.delete',
      'labels.update',
      'roles.create',
    ]);
    expect(results.map(({ allowed, reason }) => [allowed, reason])).toEqual([
      [true, 'The library override "Fitter" grants components.update.'],
      [true, 'The library override "Fitter" grants components.update, which implies components.read.'],
      [true, 'The library override "Fitter" grants org:tags:delete, which is equivalent to labels.delete.'],
      [false, 'The library override "Fitter" does not grant labels.update.'],
      [true, 'The organization role "Admin" is an admin role, which bypasses permission checks.'],
    ]);

    const { holders } = await tenant.api.ok(
      'GET',
      `${tenant.path}/access/holders?permission=components.delete&library_id=${tenant.libraryId}`,
    );
    expect(holders.map(({ user_id, decided_by }) => [user_id, decided_by])).toEqual([
      [tenant.owner.id, 'owner'],
      [admin.id, 'admin_bypass'],
    ]);
  });

  test('checking someone else needs roles.read', async () => {
    const { api, id } = await tenant.member('Editor');
    const ask = (userId) =>
      api.request('POST', `${tenant.path}/access/check`, {
        user_id: userId,
        permissions: ['components.read'],
      });
    expect([(await ask(id)).status, (await ask(tenant.owner.id)).status]).toEqual([200, 403]);
  });

  test('a past moment is answered from the log, through edits, overrides and removal', async () => {
    const name = await tenant.role(['components.read']);
    const url = await urlOf(name);
    const moments = [];
    const note = async () =>
      moments.push((await tenant.api.ok('GET', `${tenant.path}/audit?limit=1`)).entries[0].occurred_at);

    await note();
    const person = await tenant.member(name);
    await note();
    await tenant.api.ok('PATCH', url, { permissions: ['components.create'] });
    await note();
    await tenant.override(person, 'Supplier');
    await note();
    await tenant.remove(person);
    await tenant.api.ok('DELETE', url);
    await note();

    const answers = await Promise.all(
      moments.map((at) => allowed(person, ['components.read', 'components.create'], { at })),
    );
    expect(answers).toEqual([
      [false, false],
      [true, false],
      [true, true],
      [true, false],
      [false, false],
    ]);
  });

  test('a dry run says who would gain and lose what, and changes nothing', async () => {
    const name = await tenant.role(['components.read', 'org:tasks:read']);
    const [member, guest] = [await tenant.member(name), await tenant.guest(name)];
    const preview = await tenant.api.ok('POST', `${await urlOf(name)}/dry-run`, {
      permissions: ['components.update'],
    });
    const change = { name, gained: ['components.create', 'components.update'], lost: ['org:tasks:read'] };
    expect(preview.changes).toEqual([
      { ...change, user_id: member.id, library_id: null },
      { ...change, user_id: guest.id, library_id: tenant.libraryId },
    ]);
    expect(preview.refusal).toBeNull();
    expect(await allowed(member, ['components.update', 'org:tasks:read'])).toEqual([false, true]);
  });
});
