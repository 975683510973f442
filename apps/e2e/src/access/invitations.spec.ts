import { randomUUID } from 'node:crypto';
import { FoundOrganization } from '@countersign/contracts';
import { ApiClient, eventually, PASSWORD, sharedStack, Tenant } from '@countersign/testing';
import { lapsed } from './lapsed';

let tenant, other, anonymous;

beforeAll(async () => {
  [tenant, other] = await Promise.all([Tenant.create(), Tenant.create()]);
  anonymous = new ApiClient(tenant.api.url);
});

const address = () => `${randomUUID()}@example.com`;
const invite = async (into, email = address(), { api = into.api, role = 'Viewer' } = {}) =>
  api.ok('POST', `${into.path}/invitations`, { email, role_id: await into.roleId(role) });
const accept = ({ token }, more) =>
  anonymous.request('POST', '/invitations/accept', { token, name: 'Ada', password: PASSWORD, ...more });
const bearer = ({ body }) => anonymous.with({ authorization: `Bearer ${body.token}` });

test('the link says what it is for, and works once even when used twice at once', async () => {
  const invitation = await invite(tenant);
  expect(
    await anonymous.ok('GET', `/invitations/accept?token=${new URL(invitation.link).hash.slice(1)}`),
  ).toMatchObject({
    organization_name: 'Test',
    email: invitation.email,
    role_name: 'Viewer',
    has_account: false,
  });
  const answers = await Promise.all([accept(invitation), accept(invitation)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
  await expect(invite(tenant, invitation.email.toUpperCase())).rejects.toThrow('ALREADY_MEMBER');
});

test('a revoked or expired invitation says so, and is listed as such', async () => {
  const revoked = await invite(other);
  await other.api.ok('DELETE', `${other.path}/invitations/${revoked.id}`);
  const offer = { email: address(), role_id: await other.roleId('Viewer') };
  const expired = await lapsed((end) =>
    other.api.ok('POST', `${other.path}/invitations`, { ...offer, expires_at: end }),
  );
  for (const [status, invitation] of Object.entries({ revoked, expired })) {
    expect(await accept(invitation)).toMatchObject({
      status: 404,
      body: { detail: expect.stringContaining(status) },
    });
    const { invitations } = await other.api.ok('GET', `${other.path}/invitations?status=${status}`);
    expect(invitations).toEqual([expect.objectContaining({ id: invitation.id, email: invitation.email })]);
    expect(invitations[0]).not.toHaveProperty('token');
  }
});

test('an invitation does not outlive its inviter’s right to make it', async () => {
  const [demoted, removed] = await Promise.all([tenant.member('Admin'), tenant.member('Admin')]);
  const recruiter = await tenant.memberWith('org:team:invite');
  const role = await tenant.role([]);
  const { id: keyId, key } = await tenant.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Leaked' });
  const invitations = [
    await invite(tenant, address(), demoted),
    await invite(tenant, address(), { ...recruiter, role }),
    await invite(tenant, address(), { api: tenant.api.with({ 'x-api-key': key }) }),
    await invite(tenant, address(), removed),
  ];
  await tenant.setRole(demoted, 'Viewer');
  await tenant.api.ok('PATCH', `${tenant.path}/roles/${await tenant.roleId(role)}`, { is_admin: true });
  await tenant.api.ok('DELETE', `${tenant.path}/api-keys/${keyId}`);
  await tenant.remove(removed);

  const answers = await Promise.all(invitations.map((invitation) => accept(invitation)));
  expect(answers.map(({ body }) => body.code)).toEqual([
    ...Array(3).fill('INVITATION_LAPSED'),
    'invitation_not_found',
  ]);
});

test('an address with an account needs that account’s password, and each token opens one organization', async () => {
  const person = await tenant.member('Admin');
  const invitation = await invite(other, person.email);
  expect((await accept(invitation, { password: 'a wrong guess' })).status).toBe(401);

  const joined = await accept(invitation, { name: 'Renamed' });
  expect(joined.body.user).toEqual({ id: person.id, name: 'Admin', email: person.email });
  expect((await bearer(joined).request('GET', `${other.path}/roles`)).status).toBe(200);
  expect((await bearer(joined).request('GET', `${tenant.path}/roles`)).status).toBe(404);
  expect(
    (await person.api.with({ 'x-library': undefined }).request('GET', `${other.path}/roles`)).status,
  ).toBe(404);
});

test('an invitation is no way to guess a password', async () => {
  const person = await tenant.member('Viewer');
  const invitation = await invite(other, person.email);
  await eventually(async () =>
    expect((await accept(invitation, { password: randomUUID() })).status).toBe(429),
  );
  const blocked = await accept(invitation);
  expect([blocked.status, Number(blocked.headers.get('retry-after')) > 0]).toEqual([429, true]);
  expect((await accept(await invite(await Tenant.create(), person.email))).status).toBe(200);
});

test('an inviter who accepts for an address gains nothing later, and locks nobody out', async () => {
  const email = address();
  const squatter = await accept(await invite(tenant, email), { password: 'the inviter’s own' });

  const invitation = await invite(other, email, { role: 'Admin' });
  expect((await accept(invitation)).body.detail).toContain('separate_account');
  const real = await accept(invitation, { separate_account: true });
  const founded = await sharedStack().asOperator(FoundOrganization, {
    name: 'Own',
    slug: randomUUID(),
    ownerEmail: email,
    ownerName: 'Ada',
  });

  expect(new Set([squatter.body.user.id, real.body.user.id, founded.userId]).size).toBe(3);
  expect((await bearer(squatter).ok('GET', '/organizations')).map(({ id }) => id)).toEqual([tenant.id]);
  expect((await accept(await invite(await Tenant.create(), email))).body.user.id).toBe(real.body.user.id);
});

test('a first Owner’s address cannot be taken, and they join elsewhere once they have a password', async () => {
  const { api, owner } = await Tenant.create();
  const invitation = await invite(other, owner.email);
  expect((await accept(invitation, { separate_account: true })).status).toBe(401);

  await api.ok('POST', '/auth/password', { new_password: PASSWORD });
  expect((await api.request('POST', '/auth/password', { new_password: 'without the old one' })).status).toBe(
    403,
  );
  expect((await accept(invitation)).body.user.id).toBe(owner.id);
});

test('someone who joins again keeps their id, and none of their old keys, tokens or library roles', async () => {
  const person = await tenant.member('Admin');
  await tenant.override(person, 'Editor');
  const { key } = await person.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Old' });
  await tenant.remove(person);
  expect((await accept(await invite(tenant, person.email))).body.user.id).toBe(person.id);

  expect((await person.api.request('GET', '/me')).status).toBe(401);
  expect((await person.api.with({ 'x-api-key': key }).request('GET', '/me')).status).toBe(401);
  expect(await tenant.api.ok('GET', `${tenant.path}/members/${person.id}`)).toMatchObject({
    role_name: 'Viewer',
    library_access: [],
  });
});
