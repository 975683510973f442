import { sharedStack, Tenant } from '@countersign/testing';
import { anonymous, deviceOf, isSignedIn, poll, signIn, startDevice } from './steps';

const approve = async (api, code) => (await api.request('POST', `/auth/device/${code}/approve`)).status;

let tenant, person;

beforeAll(async () => {
  tenant = await Tenant.create();
  person = await tenant.member('Viewer');
});

test('a device gets its approver’s token, once', async () => {
  const { code, expires_in, verification_url } = await startDevice();
  expect([expires_in, verification_url]).toEqual([600, `${tenant.api.url}/console/device?code=${code}`]);
  expect(await poll(code)).toEqual({ status: 'pending' });
  expect(await approve(anonymous(), code)).toBe(401);

  const browser = await signIn(person);
  expect(await browser.ok('GET', `/auth/device/${code}`)).toMatchObject({
    device_name: 'Bench laptop',
    is_approved: false,
  });
  expect([
    await approve(browser, code),
    await approve(browser, code),
    await approve(tenant.api, code),
  ]).toEqual([200, 200, 409]);

  const polls = await Promise.all([poll(code), poll(code), poll(code)]);
  expect(polls.map(({ status }) => status).sort()).toEqual(['complete', 'expired', 'expired']);
  const { token, ...rest } = polls.find((each) => each.token);
  expect(rest).toMatchObject({ user_id: person.id, email: person.email, name: 'Viewer' });

  const device = anonymous().with({ authorization: `Bearer ${token}` });
  const [listed] = (await device.ok('GET', '/auth/sessions')).sessions;
  expect(listed).toMatchObject({ method: 'device', device_name: 'Bench laptop', is_current: true });
  await browser.ok('DELETE', `/auth/sessions/${listed.id}`);
  expect(await isSignedIn(device)).toBe(false);
});

test('nothing gets a wider or longer-lived credential by approving', async () => {
  const expires_at = new Date(Date.now() + 3_600_000).toISOString();
  const { key } = await tenant.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Brief', expires_at });
  const { code } = await startDevice();
  const approvers = [
    await tenant.keyWith('components.read'),
    anonymous().with({ 'x-api-key': key }),
    await deviceOf(tenant.api),
  ];
  for (const api of approvers) expect(await approve(api, code)).toBe(403);
  expect(await poll(code)).toEqual({ status: 'pending' });
});

test('an approval lapses with the credential that gave it', async () => {
  const { id, key } = await tenant.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Leaked' });
  const { code } = await startDevice();
  expect(await approve(anonymous().with({ 'x-api-key': key }), code)).toBe(200);
  await tenant.api.ok('DELETE', `${tenant.path}/api-keys/${id}`);
  expect(await poll(code)).toEqual({ status: 'expired' });
});

test('a code that has expired gives nothing, even if it was approved', async () => {
  const { code } = await startDevice();
  expect(await approve(person.api, code)).toBe(200);
  await sharedStack().sql(
    `update identity.device_requests set expires_at = now() - interval '1 second'
     where code_hash = encode(sha256($1), 'hex')`,
    [Buffer.from(code)],
  );
  expect([await poll(code), await approve(person.api, code)]).toEqual([{ status: 'expired' }, 404]);
});
