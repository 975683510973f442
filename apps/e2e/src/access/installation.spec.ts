import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { rebuildReadModels } from '@countersign/contracts';
import { freePort } from '@countersign/local-servers';
import { ApiClient, countersign, eventually, OwnStack, PASSWORD, Tenant } from '@countersign/testing';
import { SMTPServer } from 'smtp-server';
import { gatewayNatsUrl } from './gateway-nats-url';

const letters = [];
let smtp, stack, tenant, replica;
let isMailDown = false;

beforeAll(async () => {
  smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onRcptTo: (_address, _session, done) => done(isMailDown ? new Error('Come back later') : undefined),
    onData: async (stream, { envelope }, done) => {
      const raw = await text(stream);
      letters.push({
        to: envelope.rcptTo.map(({ address }) => address),
        raw: raw.replaceAll('=\r\n', '').replaceAll('=3D', '='),
      });
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  stack = await OwnStack.start({
    COUNTERSIGN_SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
    COUNTERSIGN_PUBLIC_URL: 'https://countersign.example/',
  });
  tenant = await Tenant.create(stack);
});

afterAll(async () => {
  replica?.kill();
  await stack?.stop();
  await new Promise((resolve) => smtp.close(resolve));
});

const invite = async (into, email) =>
  into.api.ok('POST', `${into.path}/invitations`, { email, role_id: await into.roleId('Viewer') });
const accept = (token, more) =>
  new ApiClient(tenant.api.url).request('POST', '/invitations/accept', {
    token,
    name: 'Ada',
    password: PASSWORD,
    ...more,
  });
const letterTo = (email) =>
  eventually(() => {
    const letter = letters.find(({ to }) => to.includes(email));
    expect(letter).toBeDefined();
    return letter;
  });

test('an invitation is mailed with a link of its own, which proves the address', async () => {
  await tenant.api.ok('PATCH', tenant.path, { name: 'Acme\r\nBcc: spy@example.com' });
  const invitation = await invite(tenant, 'ada@example.com');
  const { to, raw } = await letterTo('ada@example.com');
  expect(to).toEqual(['ada@example.com']);
  expect(raw).not.toMatch(/^Bcc:/m);
  expect(invitation.link).toBe(`https://countersign.example/console/invitation#${invitation.token}`);

  const [, token] = /https:\/\/countersign\.example\/console\/invitation#(\S+)/.exec(raw);
  expect(token).not.toBe(invitation.token);
  expect([(await accept(token)).status, (await accept(invitation.token)).status]).toEqual([200, 404]);

  const elsewhere = await invite(await Tenant.create(stack), 'ada@example.com');
  expect((await accept(elsewhere.token, { password: 'an impostor’s', separate_account: true })).status).toBe(
    401,
  );
  await eventually(() => expect(letters).toHaveLength(2));
});

test('a letter that the mail server refuses is sent later', async () => {
  isMailDown = true;
  const { id } = await invite(tenant, 'grace@example.com');
  await eventually(() => expect(stack.logOf('identity')).toContain(id));
  expect(stack.logOf('identity')).not.toContain('grace@');

  isMailDown = false;
  await stack.sql(
    `update identity.invitees set mail_due_at = mail_due_at - interval '1 minute' where id = $1`,
    [id],
  );
  await invite(tenant, 'next@example.com');
  await letterTo('grace@example.com');
});

test('the operator’s reset prints a link, whose cookie is Secure behind HTTPS', async () => {
  const { id, email } = await tenant.member('Viewer');
  const { output } = await countersign(stack.dataDir, 'reset-password', email);
  const [, token] = /^https:\/\/countersign\.example\/console\/welcome#(\S+)/.exec(output);
  const { body, headers } = await new ApiClient(tenant.api.url).request('POST', '/auth/link', { token });
  expect(body.user.id).toBe(id);
  expect(headers.get('set-cookie')).toMatch(/^__Host-countersign_session_.*; Path=\/;.*; HttpOnly; Secure;/);
});

test('a block on signing in ends with its time', async () => {
  const { email } = await tenant.member('Viewer');
  const signIn = async (password) =>
    (await new ApiClient(tenant.api.url).request('POST', '/auth/sign-in', { email, password })).status;
  await Promise.all(Array.from({ length: 10 }, () => signIn('guess')));
  expect(await signIn(PASSWORD)).toBe(429);
  await stack.sql(`update identity.password_failures set ends_at = ends_at - interval '15 minutes'`);
  expect(await signIn(PASSWORD)).toBe(200);
});

test('a second gateway refuses the first request after a demotion, a revocation and a removal', async () => {
  const port = await freePort();
  replica = spawn(process.execPath, ['dist/gateway/main.js'], {
    env: { NATS_URL: gatewayNatsUrl(stack), COUNTERSIGN_PORT: String(port) },
    stdio: 'ignore',
  });

  const admin = await tenant.member('Admin');
  const { id, key } = await admin.api.ok('POST', `${tenant.path}/api-keys`, { name: 'Key' });
  const signedIn = new ApiClient(`http://127.0.0.1:${port}`, admin.api.headers);
  const clients = [signedIn, signedIn.with({ 'x-api-key': key })];
  const drafts = () =>
    Promise.all(
      clients.map(
        async (api) => (await api.request('POST', '/decisions/draft', { statement: 'Here' })).status,
      ),
    );

  await eventually(async () => expect(await drafts()).toEqual([201, 201]));
  await tenant.setRole(admin, 'Viewer');
  expect(await drafts()).toEqual([403, 403]);
  await tenant.api.ok('DELETE', `${tenant.path}/api-keys/${id}`);
  expect(await drafts()).toEqual([403, 401]);
  await tenant.remove(admin);
  expect(await drafts()).toEqual([401, 401]);
});

test('a rebuild from the log gives the same roles, members and libraries, though Owner is sealed', async () => {
  const own = await Tenant.create(stack);
  const gone = await own.library('reused');
  await own.api.ok('DELETE', `${own.path}/libraries/${gone}`);
  await own.api.ok('DELETE', `${own.path}/roles/${await own.roleId(await own.role([], 'Reused'))}`);
  await own.override(
    await own.member(await own.role(['components.read'], 'Reused')),
    'Editor',
    await own.library('reused'),
  );
  await own.remove(await own.guest('Viewer'));
  await own.api.ok('PATCH', `${own.path}/billing`, { seat_cap: 5, contact_email: 'accounts@example.com' });

  const read = () =>
    Promise.all(
      ['roles', 'members', 'libraries', 'billing'].map((end) => own.api.ok('GET', `${own.path}/${end}`)),
    );
  const before = await read();
  await stack.asOperator(rebuildReadModels('identity'), {});
  expect(await read()).toEqual(before);
});
