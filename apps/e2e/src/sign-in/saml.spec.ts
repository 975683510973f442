import { PASSWORD, Tenant } from '@countersign/testing';
import { IdentityProvider } from './identity-provider';
import { anonymous, browserAfter, cookieOf, deviceOf, isSignedIn, join } from './steps';

const [provider, impostor] = [new IdentityProvider(), new IdentityProvider()];

const configure = (tenant, api = tenant.api, settings = {}) =>
  api.request('PUT', `${tenant.path}/saml`, { ...provider.settings, ...settings });

async function start({ slug, api }) {
  const answer = await fetch(`${api.url}/auth/saml/${slug}/start`, { redirect: 'manual' });
  expect(answer.status).toBe(302);
  return { redirect: answer.headers.get('location'), cookie: cookieOf(answer) };
}

async function post({ id, api }, cookie, xml, more = {}) {
  const answer = await fetch(`${api.url}/auth/saml/${id}/acs`, {
    method: 'POST',
    redirect: 'manual',
    headers: { cookie },
    body: new URLSearchParams({ SAMLResponse: Buffer.from(xml).toString('base64'), RelayState: '', ...more }),
  });
  return {
    status: answer.status,
    headers: answer.headers,
    body: answer.status >= 400 && (await answer.json()),
  };
}

async function attempt(tenant, { email }, claims = {}, finish = (xml) => provider.sign(xml)) {
  const { redirect, cookie } = await start(tenant);
  return post(tenant, cookie, finish(provider.answer(redirect, { nameId: email, ...claims })));
}

function expectRefused(answer, reason) {
  expect([answer.body, cookieOf(answer)]).toMatchObject([
    { code: 'SAML_REFUSED', detail: expect.stringMatching(reason) },
    '',
  ]);
}

let tenant, other, person;

beforeAll(async () => {
  [tenant, other] = await Promise.all([Tenant.create(), Tenant.create()]);
  [person] = await Promise.all([tenant.member('Editor'), configure(tenant), configure(other)]);
});

test('a signed assertion signs a member in, by NameID or by attribute', async () => {
  for (const claims of [{}, { nameId: 'u-1234', emailAttribute: person.email.toUpperCase() }]) {
    const answer = await attempt(tenant, person, claims);
    expect([answer.body, answer.status, answer.headers.get('location')]).toEqual([false, 303, '/console/']);
    expect(await (await browserAfter(answer)).ok('GET', '/auth/session')).toMatchObject({
      user: { id: person.id },
      organization: { id: tenant.id },
      method: 'saml',
    });
  }
});

describe('a response is refused if it', () => {
  test.each([
    ['has expired', { minutes: [-20, -10] }, /confirmation|expired/],
    ['is not valid yet', { minutes: [10, 20] }, /not yet valid/],
    ['is for another audience', { audience: 'urn:someone:else' }, /audience/],
    ['is for another recipient', { recipient: 'http://127.0.0.1:9/acs' }, /Recipient/],
    ['has another issuer', { issuer: 'urn:someone:else' }, /issuer/i],
    ['answers another request', { inResponseTo: '_other' }, /does not answer/],
    ['answers no request', { inResponseTo: undefined }, /does not answer/],
    ['names no address', { nameId: 'u-1234' }, /no e-mail address/],
    ['names no member', { nameId: 'nobody@example.com' }, /has no role/],
  ])('%s', async (_, claims, reason) => expectRefused(await attempt(tenant, person, claims), reason));

  const unsignedTwin = (xml) => xml.match(/<Assertion.*<\/Assertion>/s)[0].replace('ID="_', 'ID="_twin');

  test.each([
    ['is unsigned', (xml) => xml, /signature/],
    ['is signed with another key', (xml) => impostor.sign(xml), /signature/],
    [
      'was edited after signing',
      (xml) => provider.sign(xml).replace(person.email, tenant.owner.email),
      /signature/,
    ],
    [
      'holds a second assertion',
      (xml) => provider.sign(xml).replace('<Assertion', `${unsignedTwin(xml)}<Assertion`),
      /multiple/,
    ],
    ['is no XML', () => 'hello', /not valid/],
  ])('%s', async (_, finish, reason) => expectRefused(await attempt(tenant, person, {}, finish), reason));

  test('is replayed, at once or under a new request', async () => {
    const { redirect, cookie } = await start(tenant);
    const xml = provider.sign(provider.answer(redirect, { nameId: person.email }));
    const twins = await Promise.all([post(tenant, cookie, xml), post(tenant, cookie, xml)]);
    expect(twins.map(({ status }) => status).sort()).toEqual([303, 401]);
    expectRefused(await post(tenant, (await start(tenant)).cookie, xml), /does not answer/);
  });

  test('comes through a browser that did not start the sign-in', async () => {
    const { redirect, cookie } = await start(tenant);
    const xml = provider.sign(provider.answer(redirect, { nameId: person.email }));
    expectRefused(
      await post(tenant, '', xml, { browser_secret: cookie.split('=')[1] }),
      /no sign-in under way/,
    );
  });
});

test('one organization’s provider opens nothing in another', async () => {
  const both = await tenant.member('Admin');
  expectRefused(await attempt(other, both), /has no role/);
  await join(other, both, 'Admin');

  const { redirect } = await start(tenant);
  const meantForTenant = provider.sign(provider.answer(redirect, { nameId: both.email }));
  expectRefused(await post(other, (await start(other)).cookie, meantForTenant), /audience/);

  const browser = await browserAfter(await attempt(other, both));
  expect((await browser.request('GET', tenant.path)).status).toBe(404);
  const { sessions } = await browser.ok('GET', '/auth/sessions');
  expect(sessions.map(({ method }) => method)).toEqual(['saml', 'invitation']);
});

test('single sign-on sets no password and leaves nothing behind, even through a device', async () => {
  const own = await Tenant.create();
  await configure(own);
  const browser = await browserAfter(await attempt(own, own.owner));
  expect((await browser.ok('GET', '/auth/session')).needs_password).toBe(false);
  const device = await deviceOf(browser);
  for (const api of [browser, device]) {
    const answers = [
      await api.request('POST', '/auth/password', { new_password: PASSWORD }),
      await api.request('POST', `${own.path}/api-keys`, { name: 'Lasting' }),
      await configure(own, api),
    ];
    for (const { body } of answers) expect(body.detail).toContain('Single sign-on does not let you');
  }

  await own.api.ok('DELETE', `${own.path}/saml`);
  expect([await isSignedIn(browser), await isSignedIn(device)]).toEqual([false, false]);
  expect((await anonymous().request('GET', `/auth/saml/${own.slug}/start`)).status).toBe(404);
  expect(JSON.stringify(await own.api.ok('GET', `${own.path}/audit`))).toMatch(
    /SamlProviderRemoved.*SamlProviderSet/,
  );
});

test('whoever sets the provider cannot sign in as someone stronger, then or later', async () => {
  const own = await Tenant.create();
  const reader = await own.role(['components.read']);
  const [admin, weak, technician] = await Promise.all([
    own.member('Admin'),
    own.member(reader),
    own.memberWith('organization.saml.configure', 'components.read'),
  ]);
  await configure(own, admin.api);
  expectRefused(await attempt(own, own.owner), /less access/);
  const earlier = await browserAfter(await attempt(own, weak));

  await configure(own, technician.api);
  expect(await isSignedIn(earlier)).toBe(false);
  expectRefused(await attempt(own, admin), /less access/);
  const browser = await browserAfter(await attempt(own, weak));
  await own.override(weak, 'Editor');
  expect(await isSignedIn(browser)).toBe(false);

  await configure(own, admin.api);
  await own.setRole(admin, 'Editor');
  expectRefused(await attempt(own, weak), /no longer configure/);
  expect((await configure(own, await own.keyWith('organization.saml.configure'))).status).toBe(403);
});

test('the settings name our addresses, refuse what cannot work, and take two certificates', async () => {
  const own = await Tenant.create();
  const { provider: none, metadata_url, acs_url } = await own.api.ok('GET', `${own.path}/saml`);
  expect(none).toBeNull();
  const metadata = await (await fetch(metadata_url)).text();
  expect(metadata).toContain(`entityID="${metadata_url}"`);
  expect(metadata).toContain(`Location="${acs_url}"`);

  for (const wrong of [
    { certificate: 'hello' },
    { sso_url: 'javascript:alert(1)' },
    { sso_url: 'http://idp.example/sso' },
  ]) {
    expect((await configure(own, own.api, wrong)).body.errors).toMatchObject([
      { field: Object.keys(wrong)[0] },
    ]);
  }
  const bare = provider.certificate.replace(/-----[A-Z ]+-----|\n/g, '');
  expect((await configure(own, own.api, { certificate: bare })).body.provider).toMatchObject({
    certificate: provider.certificate,
    configured_by_name: 'Owner',
  });
  await configure(own, own.api, { certificate: impostor.certificate + provider.certificate });
  expect((await attempt(own, own.owner)).status).toBe(303);
});
