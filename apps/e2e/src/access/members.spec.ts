import { ErasePerson } from '@countersign/contracts';
import { Receiver, sharedStack, Tenant } from '@countersign/testing';
import { lapsed } from './lapsed';

let tenant, lab;

beforeAll(async () => {
  tenant = await Tenant.create();
  lab = await tenant.library('lab');
});

const draftIn = async ({ api }, libraryId) =>
  (await api.with({ 'x-library': libraryId }).request('POST', '/decisions/draft', { statement: 'Use NATS' }))
    .status;

describe('library role ?? organization role ?? no access', () => {
  test('an override raises or restricts in its library alone, and an Admin too', async () => {
    const [viewer, admin] = await Promise.all([tenant.member('Viewer'), tenant.member('Admin')]);
    await tenant.override(viewer, 'Editor', lab);
    await tenant.override(admin, 'Viewer', lab);
    expect([await draftIn(viewer, lab), await draftIn(viewer, tenant.libraryId)]).toEqual([201, 403]);
    expect([await draftIn(admin, lab), await draftIn(admin, tenant.libraryId)]).toEqual([403, 201]);

    await tenant.api.ok('DELETE', `${tenant.path}/members/${admin.id}/libraries/${lab}`);
    expect(await draftIn(admin, lab)).toBe(201);
  });

  test('no override restricts an Owner', async () => {
    await tenant.override(tenant.owner, 'Supplier', lab);
    expect(await draftIn(tenant.owner, lab)).toBe(201);
  });

  test('a guest has their libraries and no other', async () => {
    const guest = await tenant.guest('Editor', lab);
    expect([await draftIn(guest, lab), await draftIn(guest, tenant.libraryId)]).toEqual([201, 404]);
    expect(await guest.api.ok('GET', '/me')).toEqual({
      user: { id: guest.id, name: 'Editor', email: guest.email },
      organizations: [{ id: tenant.id, name: 'Test', slug: tenant.slug }],
      projects: [expect.objectContaining({ id: lab, name: 'lab', slug: 'lab', organization_id: tenant.id })],
    });
    expect((await guest.api.ok('GET', '/projects')).map(({ id }) => id)).toEqual([lab]);
    expect(await guest.api.ok('GET', '/organizations')).toEqual([
      { id: tenant.id, name: 'Test', slug: tenant.slug },
    ]);
  });

  test('a library’s Admin staffs that library only', async () => {
    const [lead, viewer] = await Promise.all([tenant.guest('Admin', lab), tenant.member('Viewer')]);
    const body = { role_id: await tenant.roleId('Editor') };
    const assign = (libraryId) =>
      lead.api.request('PUT', `${tenant.path}/members/${viewer.id}/libraries/${libraryId}`, body);
    expect([(await assign(lab)).status, (await assign(tenant.libraryId)).status]).toEqual([200, 404]);
    expect((await lead.api.request('PATCH', `${tenant.path}/members/${viewer.id}`, body)).status).toBe(403);
  });

  test('members show their organization role and their library roles', async () => {
    const [editor, guest] = await Promise.all([tenant.member('Editor'), tenant.guest('Supplier', lab)]);
    await tenant.override(editor, 'Reviewer', lab);
    const { members } = await tenant.api.graphql(
      `query ($slug: String!) { organization { find(filter: { slug: $slug }) { members {
        userId user { primaryEmail } rbacRole { name isAdmin } hasDirectOrgRole
        libraryAccess { libraryName role { name } isOverride } } } } }`,
      { slug: tenant.slug },
    );
    expect(members).toContainEqual({
      userId: editor.id,
      user: { primaryEmail: editor.email },
      rbacRole: { name: 'Editor', isAdmin: false },
      hasDirectOrgRole: true,
      libraryAccess: [{ libraryName: 'lab', role: { name: 'Reviewer' }, isOverride: true }],
    });
    expect(members).toContainEqual({
      userId: guest.id,
      user: { primaryEmail: guest.email },
      rbacRole: null,
      hasDirectOrgRole: false,
      libraryAccess: [{ libraryName: 'lab', role: { name: 'Supplier' }, isOverride: false }],
    });
  });
});

test('the first request after a demotion or a removal is refused', async () => {
  const editor = await tenant.member('Editor');
  expect(await draftIn(editor, lab)).toBe(201);
  await tenant.setRole(editor, 'Viewer');
  expect(await draftIn(editor, lab)).toBe(403);
  await tenant.remove(editor);
  expect(await draftIn(editor, lab)).toBe(401);
});

test('an assignment stops at its time, and webhooks hear of each change', async () => {
  const own = await Tenant.create();
  const { api, path } = own;
  const receiver = await Receiver.start();
  const events = [
    'role.created',
    'member.added',
    'member.library_role_changed',
    'member.role_changed',
    'member.removed',
  ];
  await api.with({ 'x-library': undefined }).ok('POST', '/v1/webhooks', { url: receiver.url, events });
  const person = await own.memberWith('org:decisions:read');
  const editorId = await own.roleId('Editor');
  const lend = (end) =>
    api.ok('PUT', `${path}/members/${person.id}/libraries/${own.libraryId}`, {
      role_id: editorId,
      expires_at: end,
    });

  await expect(lend('2001-01-01T00:00:00Z')).rejects.toThrow('expires_at must be in the future');
  await lend('2999-01-01T00:00:00Z');
  expect(await draftIn(person, own.libraryId)).toBe(201);
  await lapsed(lend);
  expect(await draftIn(person, own.libraryId)).toBe(403);

  await receiver.waitFor(5);
  await own.setRole(person, 'Viewer');
  await own.remove(person);
  const heard = (await receiver.waitFor(7)).map(({ body }) => body);
  expect(heard.map(({ type }) => type).sort()).toEqual([...events, events[2], events[2]].sort());
  const lent = heard.filter(({ type }) => type === 'member.library_role_changed').map(({ data }) => data);
  expect(lent).toContainEqual(
    expect.objectContaining({ user_id: person.id, library_id: own.libraryId, role_id: null }),
  );
  expect(JSON.stringify(heard)).not.toContain(person.email);
});

test('a webhook hears nothing of the roles in a library that its maker cannot read', async () => {
  const own = await Tenant.create();
  const [closed, admin, receiver] = await Promise.all([own.library(), own.member('Admin'), Receiver.start()]);
  const events = ['member.library_role_changed', 'role.changed_in_library'];
  await admin.api.with({ 'x-library': undefined }).ok('POST', '/v1/webhooks', { url: receiver.url, events });
  await own.override(admin, await own.role([]), closed);

  for (const libraryId of [closed, own.libraryId]) {
    await own.api.ok('POST', `${own.path}/roles`, { name: libraryId, type: 'LIBRARY', ext_id: libraryId });
    await own.guest(libraryId, libraryId);
  }
  const heard = (await receiver.waitFor(2)).map(({ body }) => [body.type, body.data.library_id]);
  expect(heard.sort()).toEqual(events.map((type) => [type, own.libraryId]));
});

describe('Owners', () => {
  test('the last one cannot be demoted, removed or given an end, and cannot leave', async () => {
    const { api, path, owner } = tenant;
    const self = `${path}/members/${owner.id}`;
    for (const [method, url, body] of [
      ['PATCH', self, { role_id: await tenant.roleId('Admin') }],
      ['PATCH', self, { role_id: null }],
      ['DELETE', self],
      ['POST', `${path}/leave`],
    ]) {
      expect(await api.request(method, url, body)).toMatchObject({
        status: 400,
        body: { code: 'MUST_HAVE_OWNER' },
      });
    }
    expect((await api.request('PATCH', self, { expires_at: '2999-01-01T00:00:00Z' })).body.detail).toMatch(
      /does not expire/,
    );
  });

  test('when two demote each other at once, one remains', async () => {
    const own = await Tenant.create();
    const pair = [own.owner, await own.member('Owner')];
    const [ownerId, adminId] = [await own.roleId('Owner'), await own.roleId('Admin')];
    const set = (by, whom, roleId) =>
      by.api.request('PATCH', `${own.path}/members/${whom.id}`, { role_id: roleId });

    for (let round = 0; round < 8; round++) {
      const answers = await Promise.all([set(pair[0], pair[1], adminId), set(pair[1], pair[0], adminId)]);
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 403]);
      const winner = answers.findIndex(({ status }) => status === 200);
      expect((await set(pair[winner], pair[1 - winner], ownerId)).status).toBe(200);
    }
  });

  test('ownership is transferred in one step, after which the former Owner can leave', async () => {
    const own = await Tenant.create();
    const heir = await own.member('Viewer');
    await own.api.ok('POST', `${own.path}/transfer-ownership`, { user_id: heir.id });
    const { members } = await heir.api.ok('GET', `${own.path}/members`);
    expect(members.map(({ user_id, role_name }) => [user_id, role_name])).toEqual([
      [own.owner.id, 'Admin'],
      [heir.id, 'Owner'],
    ]);
    await own.api.ok('POST', `${own.path}/leave`);
    expect((await own.api.request('GET', '/me')).status).toBe(401);
  });
});

test('read-only guests take no seat, and the cap holds whichever way a seat would be taken', async () => {
  const own = await Tenant.create();
  const billing = `${own.path}/billing`;
  const reading = await own.role(['components.read']);
  const [reader] = await Promise.all([
    own.guest(reading),
    own.guest('Viewer'),
    own.guest('Reviewer'),
    own.member('Viewer'),
  ]);
  const pending = await own.api.ok('POST', `${own.path}/invitations`, {
    email: `late@${own.slug}.example`,
    role_id: await own.roleId('Viewer'),
  });

  expect((await own.api.request('PATCH', billing, { seat_cap: 2 })).body.detail).toMatch(
    /at least the 3 seats/,
  );
  await own.api.ok('PATCH', billing, { seat_cap: 3, contact_email: 'accounts@example.com' });
  expect(await own.api.ok('GET', billing)).toEqual({
    plan: 'enterprise',
    contact_email: 'accounts@example.com',
    seat_cap: 3,
    seats_used: 3,
    free_guests: 2,
  });

  await expect(own.member('Viewer')).rejects.toThrow(/402.*SEAT_LIMIT_REACHED/);
  await expect(own.override(reader, 'Editor')).rejects.toThrow('SEAT_LIMIT_REACHED');
  const edit = await own.api.request('PATCH', `${own.path}/roles/${await own.roleId(reading)}`, {
    permissions: ['components.create'],
  });
  const late = await own.api.request('POST', '/invitations/accept', {
    token: pending.token,
    name: 'Late',
    password: 'long enough',
  });
  expect([edit.body.code, late.body.code]).toEqual(['SEAT_LIMIT_REACHED', 'SEAT_LIMIT_REACHED']);
  await own.guest('Supplier');
});

test('a deleted library is closed to everyone, and its slug is free', async () => {
  const doomed = await tenant.library('doomed');
  const [guest, restricted] = await Promise.all([tenant.guest('Editor', doomed), tenant.member('Admin')]);
  await tenant.override(restricted, 'Viewer', doomed);
  const { id } = await guest.api.ok('POST', '/decisions/draft', { statement: 'Soon gone' });
  const url = `${tenant.path}/libraries/${doomed}`;

  expect((await restricted.api.request('DELETE', url)).status).toBe(403);
  expect((await tenant.api.ok('PATCH', url, { name: 'Last days' })).name).toBe('Last days');
  await tenant.api.ok('DELETE', url);
  expect((await tenant.api.with({ 'x-library': undefined }).request('GET', `/decisions/${id}`)).status).toBe(
    404,
  );
  expect((await guest.api.request('GET', '/me')).status).toBe(401);
  expect(await tenant.library('doomed')).not.toBe(doomed);
});

test('the operator erases a person, whose history stays', async () => {
  const stack = sharedStack();
  const person = await tenant.member('Editor');
  const { id } = await person.api.ok('POST', '/decisions/draft', { statement: 'Outlives its author' });
  await expect(stack.asOperator(ErasePerson, { userId: tenant.owner.id })).rejects.toThrow('needs an Owner');

  expect(await stack.asOperator(ErasePerson, { email: person.email.toUpperCase() })).toEqual([person.id]);
  expect((await person.api.request('GET', '/me')).status).toBe(401);
  expect((await tenant.api.ok('GET', `/decisions/${id}`)).statement).toBe('Outlives its author');
  const tables = await stack.sql(
    `select table_name from information_schema.tables where table_schema = 'identity'`,
  );
  expect(tables.length).toBeGreaterThan(10);
  for (const { table_name } of tables) {
    const rows = await stack.sql(`select from identity.${table_name} t where strpos(t::text, $1) > 0`, [
      person.email,
    ]);
    expect([table_name, rows.length]).toEqual([table_name, 0]);
  }
});
