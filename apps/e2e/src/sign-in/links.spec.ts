import { IssueSignInLink, ResetPassword } from '@countersign/contracts';
import { PASSWORD, sharedStack, Tenant } from '@countersign/testing';
import { anonymous, browserAfter, isSignedIn, join, signIn, trySignIn } from './steps';

const NEW_PASSWORD = 'a different long password';

const linkFor = ({ id }, tenant) =>
  sharedStack().asOperator(IssueSignInLink, { userId: id, organizationId: tenant.id });
const reset = (input) => sharedStack().asOperator(ResetPassword, input);
const tokenIn = ({ url }) => new URL(url).hash.slice(1);
const follow = (link) => anonymous().request('POST', '/auth/link', { token: tokenIn(link) });
const choosePassword = async (api) =>
  (await api.request('POST', '/auth/password', { new_password: NEW_PASSWORD })).status;

let tenant;

beforeAll(async () => {
  tenant = await Tenant.create();
});

test('a link signs the first Owner in once, and they choose a password', async () => {
  const link = await linkFor(tenant.owner, tenant);
  expect(await isSignedIn(anonymous().with({ authorization: `Bearer ${tokenIn(link)}` }))).toBe(false);

  const answers = (await Promise.all([follow(link), follow(link)])).sort((a, b) => a.status - b.status);
  expect(answers.map(({ status }) => status)).toEqual([200, 404]);
  expect(answers[0].body).toMatchObject({ user: { id: tenant.owner.id }, needs_password: true });
  expect(await choosePassword(await browserAfter(answers[0]))).toBe(204);
  expect((await trySignIn(tenant.owner.email, { password: NEW_PASSWORD })).status).toBe(200);

  const later = await browserAfter(await follow(await linkFor(tenant.owner, tenant)));
  expect(await choosePassword(later)).toBe(403);
});

test('a link ends with a newer one, with time, and with the membership', async () => {
  const person = await tenant.member('Viewer');
  const [replaced, expired] = [await linkFor(person, tenant), await linkFor(person, tenant)];
  expect((await follow(replaced)).status).toBe(404);
  await sharedStack().sql(
    `update identity.credentials set expires_at = now() - interval '1 second' where kind = 'link' and user_id = $1`,
    [person.id],
  );
  expect((await follow(expired)).status).toBe(404);

  const leftBehind = await linkFor(person, tenant);
  await tenant.remove(person);
  await join(tenant, person);
  expect((await follow(leftBehind)).status).toBe(404);
});

test('a reset ends the password and every sign-in, and its link alone sets a new one, once', async () => {
  const [person, other] = await Promise.all([tenant.member('Admin'), Tenant.create()]);
  await join(other, person);
  const elsewhere = await signIn(person, { organization: other.slug });
  const { key } = await person.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Kept' });
  await Promise.all(Array.from({ length: 10 }, () => trySignIn(person.email, { password: 'forgotten' })));

  const link = await reset({ email: person.email });
  expect([await isSignedIn(person.api), await isSignedIn(elsewhere)]).toEqual([false, false]);
  expect((await trySignIn(person.email, { password: PASSWORD })).status).toBe(401);
  expect(await choosePassword(anonymous().with({ 'x-api-key': key }))).toBe(403);

  const answer = await follow(link);
  expect(answer.body).toMatchObject({ method: 'reset', needs_password: true });
  const browser = await browserAfter(answer);
  expect([await choosePassword(browser), await choosePassword(browser)]).toEqual([204, 403]);
  expect((await trySignIn(person.email, { password: NEW_PASSWORD })).status).toBe(200);
});

test('a reset does not choose between accounts that share an address', async () => {
  const [person, other] = await Promise.all([tenant.member('Viewer'), Tenant.create()]);
  const offer = { email: person.email, role_id: await other.roleId('Viewer') };
  const { token } = await other.api.ok('POST', `${other.path}/invitations`, offer);
  const acceptance = { token, name: 'Twin', password: NEW_PASSWORD, separate_account: true };
  const { user: twin } = await anonymous().ok('POST', '/invitations/accept', acceptance);

  await expect(reset({ email: person.email })).rejects.toThrow(`${twin.id} (@${other.slug})`);
  await expect(reset({ userId: person.id, organization: other.slug })).rejects.toThrow('No member');
  expect((await reset({ email: person.email, organization: other.slug })).user.id).toBe(twin.id);
  expect([await isSignedIn(person.api), (await trySignIn(person.email)).status]).toEqual([true, 200]);
});
