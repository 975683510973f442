import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FILE_CHUNK_BYTES } from '@countersign/contracts';
import { mutation, scratchDir, sharedStack } from '@countersign/testing';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { GovernedLibrary, marking } from '../governance/steps';
import { edit, part, reread, setLines } from '../hardware/steps';
import { attach, bytesOf, draftFor, get, release, sumOf } from './steps';

const MODEL = randomBytes(2 * FILE_CHUNK_BYTES + 3);

let tenant, api, reviewer, top, board, capacitor, decision, revision, archive;

const pathOf = ({ id }, of = revision) => `/components/${id}/releases/${of}/package.zip`;
const fetchPackage = async (client, path = pathOf(top)) => bytesOf(await get(client, path));
const entriesOf = (zip) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([path, bytes]) => [path, Buffer.from(bytes)]));
const rowsOf = (csv) => parse(csv, { bom: true, columns: true });
const leftOutOf = (entries) => JSON.parse(entries['release.json']).left_out.map(({ what }) => what);

beforeAll(async () => {
  const library = await GovernedLibrary.create();
  ({ tenant, api, reviewer } = library);
  top = await part(api, 'Product', { cpn: 'TOP' });
  board = await part(api, 'Board', { cpn: '../PCB\\1' });
  capacitor = await part(api, '=Capacitor', {
    cpn: 'C1',
    specs: [{ name: 'Voltage', value: '35', unit: 'V' }],
  });
  await api.graphql(setLines(top, [board, { quantity: 3 }], [capacitor]));
  await api.graphql(setLines(board, [capacitor, { quantity: 2 }]));
  await attach(api, top, 'Model.step', MODEL);
  await attach(api, top, 'model.STEP', '');
  await attach(api, board, '配線.txt', 'wiring');
  await attach(api, capacitor, 'data.pdf', '35 V');
  decision = await library.decide('Derate by half', { component_ids: [top.id] });
  const order = await draftFor(api, reviewer, [top]);
  await api.graphql(marking(order, decision, 'deviates', 'No room'));
  await release(api, reviewer, order);
  ({ revision } = await reread(api, top));
  archive = await fetchPackage(api);
});

test('a package holds the BOM, every part’s files, the approvals and the decisions', () => {
  const entries = entriesOf(archive);
  expect(Object.keys(entries)).toEqual([
    ...[
      'README.txt',
      'bom.csv',
      'bom-flat.csv',
      'approvals.csv',
      'decisions.csv',
      'release.json',
      'SHA256SUMS',
    ],
    `files/TOP_${revision}/Model.step`,
    `files/TOP_${revision}/model (2).STEP`,
    'files/_._PCB_1_1.A/配線.txt',
    'files/C1_1.A/data.pdf',
  ]);
  expect(sumOf(entries[`files/TOP_${revision}/Model.step`])).toBe(sumOf(MODEL));
  expect(rowsOf(entries['bom.csv']).map((row) => [row.Level, row.CPN, row.Quantity].join(' '))).toEqual([
    '1 ../PCB\\1 3',
    '2 C1 2',
    '1 C1 1',
  ]);
  expect(rowsOf(entries['bom-flat.csv'])).toMatchObject([{ CPN: 'C1', Name: "'=Capacitor", Quantity: '7' }]);
  expect(rowsOf(entries['approvals.csv'])).toMatchObject([
    {
      'Change order': 'ECO-001',
      Action: 'approved',
      Person: 'Reviewer',
      Note: 'Checked',
      Time: expect.stringMatching(/Z$/),
    },
    { Action: 'released', 'Person id': reviewer.id },
  ]);
  expect(rowsOf(entries['decisions.csv'])).toMatchObject([
    {
      Statement: 'Derate by half',
      Governs: 'TOP',
      Mark: 'deviates',
      Because: 'No room',
      'Marked by': 'Owner',
    },
  ]);
  expect(JSON.parse(entries['release.json'])).toMatchObject({
    cpn: 'TOP',
    revision,
    is_reconstructed: false,
    left_out: [],
  });
});

test('its manifest covers every other entry, and sha256sum accepts it', () => {
  const [folder, entries] = [scratchDir(), Object.entries(entriesOf(archive))];
  for (const [path, bytes] of entries) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const report = execFileSync('sha256sum', ['--strict', '-c', 'SHA256SUMS'], {
    cwd: folder,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  expect(report.trimEnd().split('\n')).toHaveLength(entries.length - 1);
});

test('it names what the caller may not read, and holds none of it', async () => {
  const supplied = entriesOf(await fetchPackage((await tenant.member('Supplier')).api));
  expect(leftOutOf(supplied)).toEqual(['approvals', 'decisions']);
  expect(String(supplied['README.txt'])).toMatch(/Left out.*change_orders\.read/s);
  expect(Object.keys(supplied).filter((path) => path.startsWith('files/'))).toHaveLength(4);
  expect(Object.values(supplied).join()).not.toMatch(/Derate|Checked|Reviewer/);

  const narrow = entriesOf(await fetchPackage(await tenant.keyWith('components.read', 'change_orders.read')));
  expect(leftOutOf(narrow)).toEqual(['bom', 'names', 'decisions']);
  expect([Object.keys(narrow), Object.values(narrow)].join()).not.toMatch(/Capacitor|PCB|Derate|Reviewer/);
});

test('a revision without a release has no package', async () => {
  for (const path of [pathOf(top, '9.Z'), pathOf(board, '1.A')])
    expect((await api.request('GET', path)).body.code).toBe('RELEASE_NOT_FOUND');
});

test('nothing that happens later changes it, and new documents come with the earlier approvals', async () => {
  const { version } = await reread(api, top);
  await api.graphql(edit(capacitor, { specs: [{ name: 'Voltage', value: '16', unit: 'V' }] }));
  await attach(api, capacitor, 'data.pdf', '16 V');
  await api.graphql(setLines(board, [capacitor, { quantity: 99 }]));
  await api.ok('POST', '/decisions/deprecate', { id: decision.id });
  await attach(api, top, 'Model.step', 'corrected');
  expect(sumOf(await fetchPackage(api))).toBe(sumOf(archive));

  await release(api, reviewer, await draftFor(api, reviewer, [top], 'DCO'));
  const entries = entriesOf(await fetchPackage(api));
  expect(
    [`files/TOP_${revision}/Model.step`, 'files/C1_1.A/data.pdf'].map((path) => String(entries[path])),
  ).toEqual(['corrected', '35 V']);
  expect(rowsOf(entries['approvals.csv']).map((row) => row['Change order'])).toEqual([
    'ECO-001',
    'ECO-001',
    'DCO-001',
    'DCO-001',
  ]);

  await api.graphql(mutation('components.delete', { id: top.id }, 'id'));
  expect(sumOf(await fetchPackage(api, `${pathOf(top)}?version=${version}`))).toBe(sumOf(archive));
});

test('a package that lacks a file’s bytes is cut off', async () => {
  await sharedStack().sql('delete from content.blobs where library_id = $1 and sha256 = $2', [
    tenant.libraryId,
    sumOf('wiring'),
  ]);
  await expect(fetchPackage(api)).rejects.toThrow('terminated');
});
