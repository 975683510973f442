import { Tenant } from '@countersign/testing';
import { lapsed } from './lapsed';

const POWERS = [
  'org:settings:manage',
  'org:team:manage',
  'org:team:invite',
  'organization.api_keys.manage',
  'components.read',
];
const inAnHour = (hours = 1) => new Date(Date.now() + hours * 3_600_000).toISOString();

let tenant, stranger, lab, ids;

beforeAll(async () => {
  [tenant, stranger] = await Promise.all([Tenant.create(), Tenant.create()]);
  lab = await tenant.library();
  await tenant.role(POWERS, 'Manager');
  await tenant.role(['components.read'], 'Reader');
  ids = Object.fromEntries(
    (await tenant.api.ok('GET', `${tenant.path}/roles`)).roles.map(({ name, id }) => [name, id]),
  );
});

const send = ({ api }, method, path, body) => api.request(method, `${tenant.path}/${path}`, body);
const statusOf = async (...request) => (await send(...request)).status;
const keyOf = async (person, body) => {
  const { key, ...made } = await person.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Key', ...body });
  return { ...made, api: person.api.with({ 'x-api-key': key }) };
};

describe('nobody grants what they do not hold', () => {
  let manager, reader;

  beforeAll(async () => {
    [manager, reader] = await Promise.all([tenant.member('Manager'), tenant.member('Reader')]);
  });

  test.each([
    ['a new role', () => ['POST', 'roles', { name: 'New', permissions: ['components.create'] }]],
    ['a template', () => ['POST', 'roles', { name: 'New', template: 'auditor' }]],
    ['a copy', () => ['POST', 'roles', { name: 'New', copy_from_role_id: ids.Editor }]],
    ['isAdmin', () => ['POST', 'roles', { name: 'New', is_admin: true }]],
    ['a base role', () => ['POST', 'roles', { name: 'New', base_role_id: ids.Editor }]],
    [
      'editing their own role',
      () => ['PATCH', `roles/${ids.Manager}`, { permissions: [...POWERS, 'components.create'] }],
    ],
    ['isAdmin on their own role', () => ['PATCH', `roles/${ids.Manager}`, { is_admin: true }]],
    ['a base under their own role', () => ['PATCH', `roles/${ids.Manager}`, { base_role_id: ids.Admin }]],
    ['a stronger role for themselves', () => ['PATCH', `members/${manager.id}`, { role_id: ids.Admin }]],
    ['a stronger role for another', () => ['PATCH', `members/${reader.id}`, { role_id: ids.Editor }]],
    [
      'a stronger library role',
      () => ['PUT', `members/${manager.id}/libraries/${lab}`, { role_id: ids.Editor }],
    ],
    [
      'a library role that lies dormant under a stronger one',
      () => ['PUT', `members/${tenant.owner.id}/libraries/${lab}`, { role_id: ids.Editor }],
    ],
    ['an invitation', () => ['POST', 'invitations', { email: 'a@example.com', role_id: ids.Editor }]],
    [
      'a guest’s invitation',
      () => [
        'POST',
        'invitations',
        { email: 'a@example.com', libraries: [{ library_id: lab, role_id: ids.Admin }] },
      ],
    ],
    ['a migration', () => ['DELETE', `roles/${ids.Manager}?reassign_to=${ids.Admin}`]],
    ['an API key', () => ['POST', 'api-keys', { name: 'Wide', permissions: ['components.create'] }]],
  ])('not by %s', async (_, request) => {
    expect(await send(manager, ...request())).toMatchObject({
      status: 403,
      body: { detail: expect.stringMatching(/would grant .* which you do not hold/) },
    });
  });

  test('what they do hold, they grant, in Hopsule’s spelling too', async () => {
    const { body } = await send(manager, 'POST', 'roles', {
      name: 'Modest',
      permissions: ['components.read', 'org:team:invite'],
    });
    expect(
      await send(manager, 'PATCH', `roles/${body.id}`, { permissions: ['components.read'] }),
    ).toMatchObject({ status: 200 });
    expect(
      await statusOf(manager, 'PUT', `members/${reader.id}/libraries/${lab}`, { role_id: body.id }),
    ).toBe(200);
    expect(await statusOf(manager, 'POST', 'invitations', { email: 'b@example.com', role_id: body.id })).toBe(
      201,
    );
    expect(await statusOf(manager, 'DELETE', `roles/${body.id}?reassign_to=${ids.Reader}`)).toBe(204);
  });

  test('not up Duro’s ladder from an equivalent', async () => {
    const tagger = await tenant.memberWith(
      'org:settings:manage',
      'org:tags:delete',
      'org:tags:create',
      'org:tags:read',
    );
    const { body } = await send(tagger, 'POST', 'roles', {
      name: 'Labeller',
      permissions: ['labels.delete'],
    });
    expect(body.detail).toBe('This would grant labels.update, which you do not hold.');
  });

  test('not by getting round an override that restricts them', async () => {
    const admin = await tenant.member('Admin');
    const cage = await tenant.role(['roles.assign', 'library.read']);
    await tenant.override(admin, cage, lab);
    const [own, cageId] = [`members/${admin.id}/libraries/${lab}`, await tenant.roleId(cage)];

    for (const request of [
      ['DELETE', own],
      ['PUT', own, { role_id: ids.Editor }],
      ['PUT', own, { role_id: cageId, expires_at: inAnHour() }],
      ['PATCH', `roles/${cageId}`, { permissions: ['components.read'] }],
      ['DELETE', `roles/${cageId}?reassign_to=${ids.Editor}`],
      ['POST', 'invitations', { email: 'twin@example.com', role_id: ids.Editor }],
      ['POST', `roles/${cageId}/dry-run`, { is_admin: true }],
    ]) {
      const { body } = await send(admin, ...request);
      expect([request, body.detail ?? body.refusal]).toEqual([
        request,
        expect.stringContaining('This would grant'),
      ]);
    }
    const sameCage = {
      email: 'twin@example.com',
      role_id: ids.Editor,
      libraries: [{ library_id: lab, role_id: cageId }],
    };
    expect(await statusOf(admin, 'POST', 'invitations', sameCage)).toBe(201);
  });

  test('not for longer than they hold it', async () => {
    const temporary = await tenant.member('Reader');
    const end = inAnHour();
    await send(tenant, 'PATCH', `members/${temporary.id}`, { role_id: ids.Admin, expires_at: end });
    expect(await statusOf(temporary, 'PATCH', `members/${temporary.id}`, { role_id: ids.Admin })).toBe(403);
    expect(
      await statusOf(temporary, 'PUT', `members/${temporary.id}/libraries/${lab}`, { role_id: ids.Editor }),
    ).toBe(403);
    const invitation = { email: 'later@example.com', role_id: ids.Editor };
    expect((await send(temporary, 'POST', 'invitations', invitation)).body.detail).toContain(end);
    expect(await statusOf(temporary, 'POST', 'invitations', { ...invitation, access_expires_at: end })).toBe(
      201,
    );
  });
});

test('only an Owner makes or unmakes an Owner, and not with a narrowed key', async () => {
  const [admin, second] = await Promise.all([tenant.member('Admin'), tenant.member('Owner')]);
  const narrowed = await keyOf(tenant, { permissions: POWERS });
  const spare = await tenant.roleId(await tenant.role([]));
  const holder = await tenant.member('Reader');
  await send(tenant, 'PATCH', `members/${holder.id}`, { role_id: spare });
  const ownersKey = await keyOf(second);

  for (const caller of [admin, narrowed]) {
    for (const request of [
      ['PATCH', `members/${admin.id}`, { role_id: ids.Owner }],
      ['PATCH', `members/${second.id}`, { role_id: ids.Reader }],
      ['PATCH', `members/${second.id}`, { expires_at: inAnHour() }],
      ['DELETE', `members/${second.id}`],
      ['POST', 'invitations', { email: 'boss@example.com', role_id: ids.Owner }],
      ['DELETE', `roles/${spare}?reassign_to=${ids.Owner}`],
      ['POST', 'transfer-ownership', { user_id: holder.id }],
      ['DELETE', `api-keys/${ownersKey.id}`],
    ]) {
      expect([request, (await send(caller, ...request)).body]).toMatchObject([
        request,
        { status: 403, detail: expect.stringContaining('Only an Owner') },
      ]);
    }
  }
  expect(await statusOf(second, 'PUT', `members/${admin.id}/libraries/${lab}`, { role_id: ids.Owner })).toBe(
    400,
  );
});

describe('API keys', () => {
  const draft = async ({ api }) =>
    (await api.request('POST', '/decisions/draft', { statement: 'By key' })).status;

  test('a key follows its holder’s present access', async () => {
    const admin = await tenant.member('Admin');
    const keys = [await keyOf(admin), await keyOf(admin, { permissions: ['org:decisions:create'] })];
    const drafts = () => Promise.all(keys.map(draft));
    expect(await drafts()).toEqual([201, 201]);
    await tenant.setRole(admin, 'Viewer');
    expect(await drafts()).toEqual([403, 403]);
    await tenant.remove(admin);
    expect(await drafts()).toEqual([401, 401]);
  });

  test('an admin’s read-only key stays read-only, and makes none wider or longer-lived', async () => {
    const permissions = ['org:decisions:read', 'organization.api_keys.manage'];
    const reading = await keyOf(tenant, { permissions, expires_at: inAnHour() });
    expect(await draft(reading)).toBe(403);
    expect(
      await statusOf(reading, 'POST', 'api-keys', { name: 'Wider', permissions: ['org:decisions:create'] }),
    ).toBe(403);
    expect(await statusOf(reading, 'POST', 'api-keys', { name: 'Longer', expires_at: inAnHour(2) })).toBe(
      403,
    );
    expect(await keyOf(reading)).toMatchObject({ permissions, expires_at: reading.expires_at });
    expect(await statusOf(reading, 'POST', 'leave')).toBe(403);
    expect(
      (await reading.api.request('POST', '/auth/password', { new_password: 'a way around' })).status,
    ).toBe(403);
  });

  test('a key shows its last use, and stops when it is revoked or expires', async () => {
    const [key, dated] = [await keyOf(tenant), await keyOf(tenant, { expires_at: inAnHour() })];
    const listed = async () =>
      (await send(tenant, 'GET', 'api-keys')).body.api_keys.find(({ id }) => id === key.id);
    expect(await listed()).toMatchObject({ user_name: 'Owner', last_used_at: null, revoked_at: null });
    expect([await draft(key), await draft(dated)]).toEqual([201, 201]);

    await send(tenant, 'DELETE', `api-keys/${key.id}`);
    const expired = await lapsed((end) => keyOf(tenant, { expires_at: end }));
    expect([await draft(key), await draft(expired)]).toEqual([401, 401]);
    expect(await listed()).toMatchObject({
      last_used_at: expect.any(String),
      revoked_at: expect.any(String),
    });
    expect(await listed()).not.toHaveProperty('key');
  });
});

test('another organization’s roles, libraries and people are not found', async () => {
  const member = await tenant.member('Reader');
  const [role, library] = [await stranger.roleId('Viewer'), stranger.libraryId];
  for (const [code, ...request] of [
    ['role', 'PATCH', `members/${member.id}`, { role_id: role }],
    ['role', 'PUT', `members/${member.id}/libraries/${lab}`, { role_id: role }],
    ['role', 'POST', 'invitations', { email: 'x@example.com', role_id: role }],
    ['role', 'POST', 'roles', { name: 'Borrowed', base_role_id: role }],
    ['role', 'POST', 'roles', { name: 'Borrowed', copy_from_role_id: role }],
    ['role', 'DELETE', `roles/${ids.Reader}?reassign_to=${role}`],
    ['library', 'PUT', `members/${member.id}/libraries/${library}`, { role_id: ids.Viewer }],
    [
      'library',
      'POST',
      'invitations',
      { email: 'x@example.com', libraries: [{ library_id: library, role_id: ids.Viewer }] },
    ],
    ['library', 'POST', 'roles', { name: 'Borrowed', type: 'LIBRARY', ext_id: library }],
    ['library', 'POST', 'access/check', { library_id: library, permissions: ['library.read'] }],
    ['organization', 'POST', 'roles', { name: 'Borrowed', ext_id: stranger.id }],
    ['member', 'PATCH', `members/${stranger.owner.id}`, { role_id: ids.Viewer }],
    ['member', 'POST', 'access/check', { user_id: stranger.owner.id, permissions: ['library.read'] }],
  ]) {
    expect([request, (await send(tenant, ...request)).body.code]).toEqual([request, `${code}_not_found`]);
  }
});
