import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ApiClient, eventually, OwnStack, sharedStack } from '@countersign/testing';
import { connect } from '@nats-io/transport-node';
import pg from 'pg';
import { gatewayNatsUrl } from './access/gateway-nats-url';

const clientOf = ({ local }) =>
  new ApiClient(local.url, { 'x-api-key': local.apiKey, 'x-library': local.library.id });

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function refusalOf(settings) {
  const stack = new OwnStack(settings);
  const [code] = await stack.exited;
  if (!settings.COUNTERSIGN_DATA_DIR) rmSync(stack.dataDir, { recursive: true });
  expect(code).toBe(1);
  return stack.output.trim().split('\n');
}

test('local.json is private, and says how to reach everything', () => {
  const { local, dataDir } = sharedStack();
  expect(statSync(join(dataDir, 'local.json')).mode & 0o777).toBe(0o600);
  expect(Object.keys(local).sort()).toEqual([
    'apiKey',
    'library',
    'nats',
    'organization',
    'pids',
    'url',
    'userId',
  ]);
  expect(Object.keys(local.pids).sort()).toEqual([
    'content',
    'dispatcher',
    'gateway',
    'identity',
    'nats',
    'postgres',
  ]);
});

test('the NATS user in local.json cannot send requests to the services', async () => {
  const { url, user, password } = sharedStack().local.nats;
  const connection = await connect({ servers: url, user, pass: password });
  await expect(connection.request('countersign.operator.identity.organizations.found', '{}')).rejects.toThrow(
    /permissions violation/i,
  );
  await connection.close();
});

test('a service’s database role reaches no other schema', async () => {
  const client = new pg.Client({ connectionString: sharedStack().operator.databaseUrl });
  await client.connect();
  await client.query('set role countersign_content');
  await client.query('select from content.events limit 1');
  await expect(client.query('select from identity.users')).rejects.toThrow('permission denied');
  await client.end();
});

test('data and key outlive Ctrl-C, and a run that was killed', async () => {
  const first = await OwnStack.start();
  const settings = { COUNTERSIGN_DATA_DIR: first.dataDir };
  const { apiKey, pids } = first.local;
  const { id } = await clientOf(first).ok('POST', '/decisions/draft', { statement: 'Kept' });
  expect(first.output).toContain(apiKey);
  const token = first.output.split(`${first.local.url}/console/welcome#`)[1].split(/\s/)[0];
  expect((await new ApiClient(first.local.url).ok('POST', '/auth/link', { token })).user.id).toBe(
    first.local.userId,
  );
  expect(await refusalOf(settings)).toEqual([expect.stringContaining('already running')]);

  await first.stop({ keepData: true });
  expect(first.supervisor.exitCode).toBe(0);
  expect(Object.values(pids).filter(isRunning)).toEqual([]);
  expect(existsSync(join(first.dataDir, 'local.json'))).toBe(false);

  const second = await OwnStack.start(settings);
  const orphans = Object.values(second.local.pids);
  second.supervisor.kill('SIGKILL');
  await second.exited;

  const third = await OwnStack.start(settings);
  try {
    expect(third.local.apiKey).toBe(apiKey);
    expect((await clientOf(third).ok('GET', `/decisions/${id}`)).statement).toBe('Kept');
    await eventually(() => expect(orphans.filter(isRunning)).toEqual([]));
  } finally {
    await third.stop();
  }
}, 240_000);

test('a taken port gets one sentence', async () => {
  const { port } = new URL(sharedStack().local.url);
  expect(await refusalOf({ COUNTERSIGN_PORT: port })).toEqual([
    `Port ${port} is taken; set COUNTERSIGN_PORT to a free one.`,
  ]);
});

test.each(['COUNTERSIGN_PORT', 'COUNTERSIGN_MONITOR_PORT'])(
  'a gateway that finds its %s taken says so last, where a supervisor looks',
  (variable) => {
    const { port } = new URL(sharedStack().local.url);
    const { status, stdout } = spawnSync('sh', ['-c', '"$0" dist/gateway/main.js 2>&1', process.execPath], {
      env: { NATS_URL: gatewayNatsUrl(sharedStack()), COUNTERSIGN_LOG_LEVEL: 'debug', [variable]: port },
      encoding: 'utf8',
      timeout: 60_000,
    });
    expect(status).toBe(78);
    expect(stdout).not.toContain('unhandled error');
    expect(stdout.trimEnd().split('\n').at(-1)).toBe(
      `Cannot listen on 127.0.0.1:${port} (EADDRINUSE); set ${variable} to a free port.`,
    );
  },
);

test.each([
  ['COUNTERSIGN_PORT', 'eighty'],
  ['COUNTERSIGN_WEBHOOK_ALLOW_CIDRS', '127.0.0.1/99'],
  ['DATABASE_URL', 'mysql://localhost'],
])('a bad %s gets one sentence', async (variable, value) => {
  expect(await refusalOf({ [variable]: value })).toEqual([expect.stringMatching(`^${variable} must be`)]);
});
