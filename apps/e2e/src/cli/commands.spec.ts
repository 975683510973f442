import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, Receiver, Tenant } from '@countersign/testing';
import { Webhook } from 'standardwebhooks';
import { Shell } from './shell';

const ESCAPE = '\x1b]0;title\x07\x9b2J';

let shell, tenant;
beforeEach(async () => {
  [shell, tenant] = [new Shell(), await Tenant.create()];
  shell.hasLocalStack(tenant);
});
afterEach(() => shell.close());

const draft = (statement = 'Use rivets') => tenant.api.ok('POST', '/decisions/draft', { statement });

test('a webhook is made, fails, is mended and retried, and gets a new secret', async () => {
  const broken = await Receiver.start(
    (_request, response) => void response.writeHead(500).end(`no${ESCAPE}`),
  );
  const mended = await Receiver.start();
  const settings = [
    '--name',
    'erp',
    '--events',
    'decision.created',
    '--max-retries',
    '0',
    '--header',
    'x-team: a:b',
  ];
  const { id, signing_secret } = await shell.json('webhooks', 'create', broken.url, ...settings);

  const tested = await shell.run('webhooks', 'test', 'erp');
  expect(tested).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('no\\u001b]0;title\\u0007\\u009b2J'),
  });
  expect(broken.requests[0].headers['x-team']).toBe('a:b');

  await draft();
  await eventually(async () =>
    expect((await tenant.api.ok('GET', `/v1/webhooks/${id}/deliveries?status=FAILED`)).total).toBe(1),
  );
  const [failed] = await shell.json('webhooks', 'logs', 'erp', '--status', 'failed');
  await shell.json('webhooks', 'update', 'erp', '--url', mended.url);
  await shell.json('webhooks', 'retry', 'erp', failed.id);
  expect((await mended.waitFor(1))[0].headers['webhook-id']).toBe(failed.id);

  const rotated = await shell.json('webhooks', 'rotate-secret', id, '--overlap', '0');
  expect(rotated.signing_secret).toMatch(/^whsec_/);
  expect(rotated.signing_secret).not.toBe(signing_secret);
  expect(await shell.json('webhooks', 'list')).toMatchObject([{ id, url: mended.url, signing_secret: null }]);
});

test('listen keeps events until the receiver is up, forwards them signed, and cleans up', async () => {
  const receiver = await Receiver.start();
  const { url } = receiver;
  await receiver.close();
  const listening = shell.start(['listen', '--forward-to', url, '--events', 'decision.created', '--json']);
  const [, secret] = await listening.says(/Signing secret: (\S+)\nReady/);
  const decisions = [await draft('First: 100 µF'), await draft('Second')];
  await listening.says(/Nothing listens/);

  await receiver.reopen(url);
  const verified = (await receiver.waitFor(2)).map(({ bytes, headers }) =>
    new Webhook(secret).verify(bytes, headers),
  );
  expect(verified.map(({ data }) => data.id).sort()).toEqual(decisions.map(({ id }) => id).sort());
  await listening.says(/(.*"response_code":200.*\n){2}/);

  const { id, event } = JSON.parse(listening.stdout.split('\n')[0]);
  expect(event).toBe('decision.created');
  const everyWebhook = async () =>
    (await tenant.api.with({ 'x-library': undefined }).ok('GET', '/v1/webhooks')).webhooks;
  const [endpoint] = await everyWebhook();
  await eventually(async () =>
    expect(
      (await tenant.api.ok('GET', `/v1/webhooks/${endpoint.id}/deliveries?status=DELIVERED`)).total,
    ).toBe(2),
  );
  await tenant.api.ok('POST', `/v1/webhooks/${endpoint.id}/deliveries/${id}/retry`);
  expect((await receiver.waitFor(3))[2].headers['webhook-id']).toBe(id);

  listening.child.kill('SIGINT');
  expect((await listening.ended).code).toBe(0);
  expect(await everyWebhook()).toEqual([]);
});

test('a role is defined and edited, and access check answers with its exit code', async () => {
  await shell.json('roles', 'create', 'Buyer', '--permissions', 'components.read,comments.read');
  const buyer = await tenant.member('Buyer');
  const edit = ['roles', 'update', 'buyer', '--grant', 'components.create'];
  const check = () =>
    shell.run('access', 'check', 'components.create', '--user', buyer.email, '--library', tenant.libraryId);

  const { changes } = await shell.json(...edit, '--dry-run');
  expect(changes).toMatchObject([
    { user_id: buyer.id, gained: expect.arrayContaining(['components.create']) },
  ]);
  expect(await check()).toMatchObject({
    code: 7,
    stdout: expect.stringMatching(/^components.create\tno\t.*Buyer/),
  });
  expect((await shell.json(...edit)).permissions.sort()).toEqual([
    'comments.read',
    'components.create',
    'components.read',
  ]);
  expect((await check()).code).toBe(0);
});

test('decisions are drafted, accepted and listed, and their text stays text', async () => {
  const statement = `Use\trivets\n${ESCAPE}`;
  const { id } = await shell.json('decisions', 'draft', statement);
  await draft('Not accepted');
  expect(await shell.json('decisions', 'accept', id)).toMatchObject({ statement, status: 'ACCEPTED' });
  const { stdout } = await shell.run('decisions', '--status', 'accepted');
  expect(stdout).toBe(`${id}\tACCEPTED\tUse rivets \\u001b]0;title\\u0007\\u009b2J\t\n`);

  const missing = await shell.run('decisions', 'show', '..', '--json');
  expect([missing.code, missing.stdout, JSON.parse(missing.stderr).code]).toEqual([
    5,
    '',
    'decision_not_found',
  ]);
});

test('a BOM and a folder of records are imported, after a dry run that changes nothing', async () => {
  shell.write('Board.csv', 'What,How many\nScrew,4\nNut,2\n');
  const bom = ['import', 'bom', 'Board.csv', '--column', 'name=What', '--column', 'quantity=How many'];
  expect((await shell.run(...bom, '--dry-run')).stdout).toMatch(/Would create +2\n[^]*created\t4\tScrew/);
  expect(await shell.json(...bom)).toMatchObject({
    name: 'Board',
    result: { created: 2, total_quantity: 6 },
  });
  expect(await shell.run('import', 'bom', 'Board.csv')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Problems'),
  });

  mkdirSync(join(shell.dir, 'adr', 'old'), { recursive: true });
  shell.write('adr/0002-rivets.md', '# 2. Use rivets\n\n## Status\n\nAccepted\n\n## Context\n\nLight.\n');
  shell.write('adr/old/0001-glue.md', '# 1. Use glue\n\n## Status\n\nRejected\n\n## Context\n\nCheap.\n');
  expect((await shell.json('import', 'adr', 'adr')).result.created).toBe(2);
  expect((await tenant.api.ok('GET', '/decisions/accepted')).decisions).toMatchObject([
    { statement: 'Use rivets' },
  ]);
});
