import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mutation, Tenant } from '@countersign/testing';
import { act, createOrder, edit, part, setLines } from '../hardware/steps';
import { Shell } from './shell';

const volts = (value) => ({ specs: [{ name: 'Voltage', value, unit: 'V' }] });

let shell, tenant, api, board, capacitor;
beforeEach(async () => {
  [shell, tenant] = [new Shell(), await Tenant.create()];
  shell.hasLocalStack(tenant);
  ({ api } = tenant);
  await api.graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));
  [board, capacitor] = [await part(api, 'Board'), await part(api, 'Capacitor', volts('35'))];
  await api.graphql(setLines(board, [capacitor, { designators: ['C1', 'C2'] }]));
});
afterEach(() => shell.close());

async function release(...components) {
  const items = components.map(({ id }) => ({ componentId: id }));
  const order = await api.graphql(
    createOrder({ items, stages: [{ name: 'Review', reviewerIds: [tenant.owner.id] }] }),
  );
  for (const step of ['submitForReview', 'approve', 'release']) await api.graphql(act(step, order));
}

const printed = async (...args) => (await shell.run(...args)).stdout;

test('an order goes from draft to release, and a vote counts only for what was read', async () => {
  const other = await tenant.member('Reviewer');
  const reviewers = `${tenant.owner.id},${other.email}`;
  const draft = await shell.json(
    'orders',
    'create',
    'First build',
    '--release',
    board.cpn,
    '--with-parts',
    '--reviewers',
    reviewers,
  );
  const { con } = draft;
  await api.graphql(edit(capacitor, volts('50')));
  const { fingerprint } = await shell.json('orders', 'submit', con);
  const shown = await printed('orders', 'show', con);
  expect(shown).toContain(fingerprint);
  expect(shown).toContain(`+ bom ${capacitor.cpn} Capacitor: quantity 2, C1 C2`);
  expect(shown).toContain('+ specs Voltage: 50 V');

  const stale = await shell.run('orders', 'approve', con, '--fingerprint', draft.fingerprint, '--json');
  expect([stale.code, JSON.parse(stale.stderr).status]).toEqual([1, 409]);
  await shell.json('orders', 'approve', con, '--fingerprint', fingerprint);
  expect((await shell.json('orders', 'retract', con)).stages[0].reviewers[0].decision).toBe('pending');
  await other.api.graphql(act('approve', draft));
  await shell.json('orders', 'approve', con, '--fingerprint', fingerprint);
  await shell.json('orders', 'release', con);
  expect(await printed('orders')).toBe(`${con}\treleased\tFirst build\n`);
  expect(await printed('components')).toContain(`${capacitor.cpn}\t1.B\tProduction\treleased\tCapacitor`);
}, 180_000);

test('releases are listed, exported and compared, and later edits are hidden or discarded', async () => {
  await release(board, capacitor);
  await api.graphql(edit(capacitor, volts('50')));
  await release(board, capacitor);
  await api.graphql(edit(capacitor, { name: 'Unapproved' }));

  const releases = await shell.json('components', 'releases', board.cpn);
  expect(releases.map(({ revision }) => revision)).toEqual(['1.B', '1.C']);
  expect(await printed('bom', board.cpn, '--revision', '1.B')).toBe(
    `1\t${capacitor.cpn}\t1.B\t2\t\tCapacitor\tC1 C2\tyes\n`,
  );
  expect(await printed('bom', board.cpn, '--revision', `v${releases[0].version}`, '--csv')).toMatch(
    /Capacitor.*1\.B/,
  );
  expect(await printed('bom', board.cpn, '--flat', '--view', 'released')).toBe(
    `${capacitor.cpn}\t1.C\t2\t\tCapacitor\n`,
  );
  expect(await printed('components', 'diff', board.cpn, '1.B')).toContain(
    '  - specs Voltage: 35 V\n  + specs Voltage: 50 V',
  );
  expect(await shell.run('bom', board.cpn, '--revision', '9.Z')).toMatchObject({
    code: 5,
    stderr: expect.stringContaining('1.B, 1.C'),
  });
  expect(await shell.json('components', 'discard', capacitor.cpn)).toMatchObject({ state: 'released' });
}, 180_000);

test('a file goes up and comes down whole, stays in its release, and replaces nothing unasked', async () => {
  const [bytes, name] = [randomBytes(1_500_000), 'Zeichnung Ä.pdf'];
  writeFileSync(join(shell.dir, name), bytes);
  expect(await shell.json('files', 'upload', board.cpn, name)).toMatchObject({
    name,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  });
  await release(board, capacitor);
  await shell.json('files', 'remove', board.cpn, name);
  expect(await shell.json('files', 'list', board.cpn)).toEqual([]);

  const download = ['files', 'download', board.cpn, name, '--revision', '1.B'];
  expect(await shell.run(...download)).toMatchObject({ code: 2, stderr: expect.stringContaining('exists') });
  await shell.json(...download, '--output', 'copy.pdf');
  expect(readFileSync(join(shell.dir, 'copy.pdf')).equals(bytes)).toBe(true);

  const { path } = await shell.json('components', 'package', board.cpn);
  expect(path).toBe(`${board.cpn}_1.B.zip`);
  expect(readFileSync(join(shell.dir, path), 'latin1')).toMatch(/^PK.*SHA256SUMS/s);
  expect(readdirSync(shell.dir).filter((each) => each.endsWith('.part'))).toEqual([]);

  expect(await shell.run('files', 'upload', board.cpn, name, '--name', 'a/b')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('without a folder'),
  });
}, 180_000);
