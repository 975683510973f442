import { randomUUID } from 'node:crypto';
import { PASSWORD, Tenant } from '@countersign/testing';
import { anonymous, browserAfter, cookieOf, isSignedIn, join, signIn, trySignIn } from './steps';

const NEW_PASSWORD = 'a different long password';

let tenant, other;

beforeAll(async () => {
  [tenant, other] = await Promise.all([Tenant.create(), Tenant.create()]);
});

test('a password gives a cookie that scripts cannot read, until the person signs out', async () => {
  const person = await tenant.member('Editor');
  const answer = await trySignIn(person.email.toUpperCase());
  expect(answer.body).toEqual({
    user: { id: person.id, name: 'Editor', email: person.email },
    organization: { id: tenant.id, name: 'Test', slug: tenant.slug },
    csrf_token: expect.any(String),
    method: 'password',
    needs_password: false,
  });
  expect(answer.headers.get('set-cookie')).toMatch(
    /^countersign_session_\w{8}=cst_.*; HttpOnly; SameSite=Lax$/,
  );
  expect(answer.headers.get('cache-control')).toBe('no-store');

  const browser = await browserAfter(answer);
  expect(await browser.ok('GET', '/auth/session')).toEqual(answer.body);
  const signedOut = await browser.request('POST', '/auth/sign-out');
  expect(signedOut.headers.get('set-cookie')).toMatch(/=; .*1970/);
  expect([await isSignedIn(browser), await isSignedIn(person.api)]).toEqual([false, true]);
});

test('with the cookie, a write on either API needs that sign-in’s CSRF token', async () => {
  const person = await tenant.member('Editor');
  const browser = (await signIn(person)).with({ 'x-library': tenant.libraryId });
  const mutation = 'mutation { components { create(input: { name: "Bracket" }) { name } } }';
  const draft = { statement: 'Use cookies', rationale: 'Scripts cannot read them' };

  for (const token of [undefined, 'guess', (await trySignIn(person.email)).body.csrf_token]) {
    const forged = browser.with({ 'x-csrf-token': token });
    expect((await forged.request('POST', '/decisions/draft', draft)).body.code).toBe('CSRF_TOKEN_INVALID');
    expect((await forged.refusal(mutation)).code).toBe('CSRF_TOKEN_INVALID');
  }
  const byGet = await browser.request('GET', `/graphql?${new URLSearchParams({ query: mutation })}`);
  expect(byGet.status).toBe(405);
  expect(await browser.graphql(mutation)).toEqual({ name: 'Bracket' });
  expect((await browser.request('POST', '/decisions/draft', draft)).status).toBe(201);
});

test('what another site could make a browser send signs nobody in', async () => {
  const { email } = await tenant.member('Viewer');
  const fields = { email, password: PASSWORD };
  const answers = [
    await anonymous().request('POST', `/auth/sign-in?${new URLSearchParams(fields)}`),
    await anonymous().with({ 'content-type': 'text/plain' }).request('POST', '/auth/sign-in', fields),
  ];
  expect(answers.map((each) => [each.status, cookieOf(each)])).toEqual([
    [400, ''],
    [415, ''],
  ]);
});

test('a wrong password, an unknown address, a former member and another organization get one answer', async () => {
  const [person, former] = await Promise.all([tenant.member('Viewer'), tenant.member('Viewer')]);
  await tenant.remove(former);
  const answers = await Promise.all([
    trySignIn(person.email, { password: 'wrong' }),
    trySignIn(`${randomUUID()}@example.com`),
    trySignIn(tenant.owner.email, { password: '' }),
    trySignIn(former.email),
    trySignIn(person.email, { organization: other.slug }),
    trySignIn(person.email, { organization: 'no-such-place' }),
  ]);
  expect(answers[0].status).toBe(401);
  expect(new Set(answers.map(({ body }) => `${body.status} ${body.code} ${body.detail}`)).size).toBe(1);
});

test('of many guesses at once only ten are checked, whether or not the address is known', async () => {
  const person = await tenant.member('Viewer');
  for (const email of [`${randomUUID()}@example.com`, person.email]) {
    const guesses = await Promise.all(
      Array.from({ length: 25 }, () => trySignIn(email, { password: 'guess' })),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([
      ...Array(10).fill(401),
      ...Array(15).fill(429),
    ]);
  }
  const blocked = await trySignIn(person.email, { organization: tenant.slug });
  expect(blocked.body.code).toBe('TOO_MANY_ATTEMPTS');
  expect(Number(blocked.headers.get('retry-after'))).toBeGreaterThan(0);
  expect(await isSignedIn(person.api)).toBe(true);
});

test('a right password is not counted, and does not wipe the count', async () => {
  const { email } = await tenant.member('Viewer');
  await Promise.all(Array.from({ length: 9 }, () => trySignIn(email, { password: 'guess' })));
  const statuses = [];
  for (const password of [PASSWORD, PASSWORD, 'guess', PASSWORD])
    statuses.push((await trySignIn(email, { password })).status);
  expect(statuses).toEqual([200, 200, 401, 429]);
});

test('a sign-in opens one organization, named by id or slug', async () => {
  const person = await tenant.member('Viewer');
  await join(other, person);
  for (const organization of [other.id, other.slug, `@${other.slug}`])
    expect((await trySignIn(person.email, { organization })).body.organization.id).toBe(other.id);

  const here = await signIn(person, { organization: tenant.slug });
  const [elsewhere] = (await (await signIn(person, { organization: other.slug })).ok('GET', '/auth/sessions'))
    .sessions;
  expect((await here.request('GET', other.path)).status).toBe(404);
  expect((await here.request('DELETE', `/auth/sessions/${elsewhere.id}`)).status).toBe(404);
});

test('a new password needs the current one, and ends the other sign-ins', async () => {
  const person = await tenant.member('Viewer');
  const browser = await signIn(person);
  const change = (current_password) =>
    browser.request('POST', '/auth/password', { current_password, new_password: NEW_PASSWORD });
  expect([(await change()).status, (await change('wrong')).status]).toEqual([403, 403]);
  expect((await change(PASSWORD)).status).toBe(204);

  expect([await isSignedIn(browser), await isSignedIn(person.api)]).toEqual([true, false]);
  expect((await trySignIn(person.email)).status).toBe(401);
  expect((await trySignIn(person.email, { password: NEW_PASSWORD })).status).toBe(200);
});

test('people list and end their own sign-ins, and nobody else’s', async () => {
  const person = await tenant.member('Viewer');
  const browser = await signIn(person, { device_name: 'Workshop' });
  const { sessions } = await browser.ok('GET', '/auth/sessions');
  expect(sessions).toMatchObject([
    { method: 'password', device_name: 'Workshop', is_current: true },
    { method: 'invitation', device_name: null, is_current: false },
  ]);

  const path = `/auth/sessions/${sessions[1].id}`;
  expect((await tenant.api.request('DELETE', path)).status).toBe(404);
  expect((await (await tenant.keyWith('components.read')).request('GET', '/auth/sessions')).status).toBe(403);
  await browser.ok('DELETE', path);
  expect([await isSignedIn(browser), await isSignedIn(person.api)]).toEqual([true, false]);
});
