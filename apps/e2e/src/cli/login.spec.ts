import { readFileSync, statSync } from 'node:fs';
import { ApiClient, Receiver, Tenant } from '@countersign/testing';
import { Shell } from './shell';

let shell, tenant;
beforeAll(async () => (tenant = await Tenant.create()));
beforeEach(() => (shell = new Shell()));
afterEach(() => shell.close());

const loginWith = (key) =>
  shell.start(['login', '--server', tenant.api.url, '--with-api-key'], `${key}\n`).ended;

test('a browser approves a login, and logging out revokes it', async () => {
  const member = await tenant.member('Viewer');
  const login = shell.start(['login', '--server', tenant.api.url]);
  const [, code] = await login.says(/\/console\/device\?code=(\S+)\n/);
  await member.api.ok('POST', `/auth/device/${code}/approve`);
  expect((await login.ended).code).toBe(0);
  expect(statSync(shell.credentials).mode & 0o777).toBe(0o600);

  expect(await shell.json('whoami')).toMatchObject({ user: { id: member.id }, credential_source: 'login' });
  expect((await shell.run('roles', 'create', 'Mine')).code).toBe(4);

  const [{ credential }] = JSON.parse(readFileSync(shell.credentials, 'utf8')).logins;
  await shell.json('logout');
  expect(readFileSync(shell.credentials, 'utf8')).not.toContain(credential);
  expect(
    (await new ApiClient(tenant.api.url, { 'x-api-key': credential }).request('GET', '/me')).status,
  ).toBe(401);
});

test('a stored credential goes to its own URL and no other', async () => {
  const key = tenant.api.headers['x-api-key'];
  const other = await Receiver.start();
  shell.hasLocalStack(tenant);
  expect((await loginWith(key)).code).toBe(0);
  expect((await loginWith('a-wrong-key')).code).toBe(3);
  expect(readFileSync(shell.credentials, 'utf8')).toContain(key);

  const elsewhere = await shell.run('whoami', '--server', other.url);
  expect(elsewhere).toMatchObject({ code: 3, stderr: expect.stringContaining('not signed in') });

  const redirecting = await Receiver.start(
    (_request, response) => void response.writeHead(307, { location: other.url }).end(),
  );
  shell.env = { COUNTERSIGN_URL: redirecting.url, COUNTERSIGN_API_KEY: 'for-that-server' };
  expect(await shell.run('whoami')).toMatchObject({ code: 1, stderr: expect.stringContaining('a redirect') });
  expect(redirecting.requests[0].headers.authorization).toBe('Bearer for-that-server');
  expect(other.requests).toEqual([]);
});

test('what a killed stack left behind is not used', async () => {
  const misuse = await shell.run('webhooks', 'lst');
  expect(misuse).toMatchObject({ code: 2, stderr: expect.stringContaining("unknown command 'lst'") });
  shell.hasLocalStack(tenant, misuse.child.pid);
  expect(await shell.run('whoami')).toMatchObject({
    code: 6,
    stderr: expect.stringContaining('No stack is running'),
  });
});

test('a client command loads no package but the two that it needs', async () => {
  const hook = `require('node:module').registerHooks({ load: (url, context, next) => (console.error(url), next(url, context)) });`;
  shell.write('hook.cjs', hook);
  shell.hasLocalStack(tenant);
  shell.env = { NODE_OPTIONS: '--require ./hook.cjs' };
  const { code, stderr } = await shell.run('whoami');
  const packages = [...stderr.matchAll(/^file:.*\/node_modules\/([^/]+)/gm)].map(([, name]) => name);
  expect(code).toBe(0);
  expect(new Set(packages.filter((name) => name !== 'is-safe-filename'))).toEqual(
    new Set(['commander', 'env-paths']),
  );
});
