import { setTimeout as sleep } from 'node:timers/promises';
import { componentCount, Receiver, sharedStack, stallImports, Tenant } from '@countersign/testing';
import { Shell } from './shell';

let shell, tenant;
beforeEach(async () => {
  [shell, tenant] = [new Shell(), await Tenant.create()];
  shell.hasLocalStack(tenant);
  shell.write('Board.csv', 'Name,Qty\nScrew,4\nNut,2\n');
});
afterEach(() => shell.close());

test('Ctrl-C cancels an import', async () => {
  const stall = await stallImports(sharedStack(), tenant.libraryId);
  const importing = shell.start(['import', 'bom', 'Board.csv', '--json']);
  await importing.says(/Importing/);
  importing.child.kill('SIGINT');
  const { code, stdout } = await importing.ended.finally(() => stall.end());
  expect([code, JSON.parse(stdout).status]).toEqual([130, 'cancelled']);
  expect(await componentCount(tenant.api)).toBe(0);
});

test('an import goes on when nobody reads its progress', async () => {
  const stall = await stallImports(sharedStack(), tenant.libraryId);
  const importing = shell.start(['import', 'bom', 'Board.csv']);
  importing.child.stdout.destroy();
  importing.child.stderr.destroy();
  // Long enough for the command to look at the import a few times.
  await Promise.race([importing.ended, stall.reached().then(() => sleep(1000))]).finally(() => stall.end());
  expect((await importing.ended).code).toBe(0);
  expect(await componentCount(tenant.api)).toBe(3);
});

test('listen cleans up and ends when its reader leaves', async () => {
  const listening = shell.start(['listen', '--forward-to', (await Receiver.start()).url]);
  await listening.says(/Ready/);
  listening.child.stdout.destroy();
  await tenant.api.ok('POST', '/decisions/draft', { statement: 'Use rivets' });
  expect((await listening.ended).code).toBe(0);
  expect((await tenant.api.with({ 'x-library': undefined }).ok('GET', '/v1/webhooks')).webhooks).toEqual([]);
});
