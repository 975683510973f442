import {
  ApiClient,
  eventually,
  type Json,
  PASSWORD,
  type Person,
  type Stack,
  type Tenant,
} from '@countersign/testing';
import { SetPlan } from '@countersign/contracts';
import { lapsed } from '../../../access/lapsed';
import { IdentityProvider } from '../../../sign-in/identity-provider';
import type { Questions } from '../readings';

const NEXT_CENTURY = '2126-01-01T00:00:00.000Z';

async function writeOrganization(stack: Stack, tenant: Tenant, questions: Questions): Promise<void> {
  const { api, path } = tenant;
  await api.ok('PATCH', path, { name: 'Größe & Söhne' });
  await api.ok('PATCH', `${path}/billing`, { contact_email: 'billing@example.com', seat_cap: 50 });
  for (const plan of ['pro', 'enterprise'] as const)
    await stack.asOperator(SetPlan, { organizationId: tenant.id, plan });
  await api.ok('DELETE', `${path}/libraries/${await tenant.library('abandoned')}`);
  await api.ok('PATCH', `${path}/libraries/${tenant.libraryId}`, { name: 'Drives' });

  const { settings } = new IdentityProvider();
  await api.ok('PUT', `${path}/saml`, settings);
  await api.ok('DELETE', `${path}/saml`);
  await api.ok('PUT', `${path}/saml`, settings);
  await fetch(`${api.url}/auth/saml/${tenant.slug}/start`, { redirect: 'manual' });

  for (const part of ['', '/billing', '/libraries']) questions.get(api, path + part);
  // These hold the gateway's address.
  questions.get(api, `${path}/saml`, { without: ['acs_url', 'metadata_url', 'start_url'] });
}

async function writeRoles(tenant: Tenant, questions: Questions): Promise<void> {
  const { api, path } = tenant;
  const buyer = await api.ok('POST', `${path}/roles`, {
    name: 'Buyer',
    base_role_id: await tenant.roleId('Viewer'),
    permissions: ['comments.create'],
  });
  await api.ok('PATCH', `${path}/roles/${buyer.id}`, {
    description: 'Orders parts',
    permissions: ['labels.create'],
  });
  const intern = await tenant.roleId(await tenant.role(['components.read'], 'Intern'));
  const reassigned = await tenant.member('Intern');
  await api.ok('DELETE', `${path}/roles/${intern}?reassign_to=${buyer.id}`);

  const [overridden, barred, lapsing, leaver] = (await tenant.members(
    'Viewer',
    'Editor',
    'Viewer',
    'Viewer',
  )) as [Person, Person, Person, Person];
  const supplier = await tenant.guest('Supplier');
  const overrideOf = ({ id }: Person): string => `${path}/members/${id}/libraries/${tenant.libraryId}`;
  const editor = await tenant.roleId('Editor');
  await api.ok('PUT', overrideOf(overridden), { role_id: editor, expires_at: NEXT_CENTURY });
  await tenant.override(barred, await tenant.role([], 'Barred'));
  await tenant.override(leaver, 'Editor');
  await api.ok('DELETE', overrideOf(leaver));
  await tenant.remove(leaver);
  await lapsed((expires_at) => api.ok('PUT', overrideOf(lapsing), { role_id: editor, expires_at }));
  await lapsed((expires_at) =>
    api.ok('PATCH', `${path}/members/${lapsing.id}`, { role_id: editor, expires_at }),
  );
  await eventually(async () => {
    const audit = JSON.stringify(await api.ok('GET', `${path}/audit?limit=20`));
    if (!/MemberRoleExpired/.test(audit) || !/LibraryRoleExpired/.test(audit))
      throw new Error(`The expiries are not yet recorded: ${audit.slice(0, 1500)}`);
  });

  for (const part of ['/roles', '/members']) questions.get(api, path + part);
  const permissions = ['components.read', 'components.update', 'labels.create', 'roles.read'];
  for (const { id } of [reassigned, overridden, barred, lapsing, supplier])
    questions.post(
      api,
      `${path}/access/check`,
      { user_id: id, library_id: tenant.libraryId, permissions },
      { without: ['reason'] },
    );
  questions.graphql(supplier.api, 'components.get', {}, 1);
  questions.refused(barred.api, '/decisions');
  questions.refused(leaver.api, '/me');
}

async function writeInvitations(tenant: Tenant, questions: Questions): Promise<void> {
  const { api, path } = tenant;
  const role_id = await tenant.roleId('Viewer');
  const invite = (email: string): Promise<Json> => api.ok('POST', `${path}/invitations`, { email, role_id });
  await api.ok('DELETE', `${path}/invitations/${(await invite('revoked@example.com')).id}`);
  const pending = await invite('pending@example.com');

  questions.get(api, `${path}/invitations`, { without: ['status'] });
  questions.get(new ApiClient(api.url), `/invitations/accept?token=${pending.token}`, {
    until: pending.expires_at,
  });
}

async function writeCredentials(stack: Stack, tenant: Tenant, questions: Questions): Promise<void> {
  const { api, path } = tenant;
  const anonymous = new ApiClient(api.url);
  const narrowed = await tenant.keyWith('org:decisions:read');
  const revoked = await api.ok('POST', `${path}/api-keys`, { name: 'Revoked', expires_at: NEXT_CENTURY });
  await api.ok('DELETE', `${path}/api-keys/${revoked.id}`);

  const person = await tenant.member('Member');
  const signIn = { email: person.email, password: PASSWORD };
  const { headers } = await anonymous.request('POST', '/auth/sign-in', signIn);
  const browser = anonymous.with({ cookie: headers.getSetCookie()[0]?.split(';')[0] });
  await anonymous.request('POST', '/auth/sign-in', {
    email: 'nobody@example.com',
    password: 'a wrong guess',
  });
  const startDevice = (): Promise<Json> =>
    anonymous.ok('POST', '/auth/device/init', { device_name: 'Bench laptop' });
  const [{ code }] = await Promise.all([startDevice(), startDevice()]);
  await person.api.ok('POST', `/auth/device/${code}/approve`);
  const { token } = await anonymous.ok('GET', `/auth/device/${code}/poll`);

  // A sign-in lasts 30 days, and these must work for as long as the release is tested.
  await stack.sql(
    'update identity.credentials set expires_at = $1 where organization_id = $2 and expires_at is not null',
    [NEXT_CENTURY, tenant.id],
  );

  for (const client of [person.api, browser, anonymous.with({ authorization: `Bearer ${token}` })])
    questions.get(client, '/me');
  questions.post(anonymous, '/auth/sign-in', signIn, { without: ['csrf_token'] });
  questions.get(api, `${path}/api-keys`, { without: ['last_used_at'] });
  questions.get(narrowed, '/decisions/accepted');
  questions.refused(narrowed, '/tasks');
  questions.refused(api.with({ 'x-api-key': revoked.key }), '/me');
}

export async function writeIdentity(stack: Stack, tenant: Tenant, questions: Questions): Promise<void> {
  await writeOrganization(stack, tenant, questions);
  await writeRoles(tenant, questions);
  await writeInvitations(tenant, questions);
  await writeCredentials(stack, tenant, questions);
  questions.get(tenant.api, `${tenant.path}/audit?limit=500&to=${new Date().toISOString()}`);
}
