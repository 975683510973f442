import { importBom, mutation, query } from '@countersign/testing';
import { act, edit, nodes, part, reread, setLines } from '../hardware/steps';
import { DCO, listed, releasesOf, volts, Workshop } from './steps';

let shop, api;

beforeEach(async () => {
  shop = await Workshop.open();
  api = shop.api;
});

const switchTo = (input) => api.graphql(mutation('features.update', { input }, 'revisionScheme'));
const create = (input) => mutation('components.create', { input: { name: 'Part', ...input } }, 'id');

test('a direct promotion is a release, under a new revision if the old one has other content', async () => {
  await switchTo({ directPromotion: true });
  const [board, capacitor] = [
    await part(api, 'Board'),
    await part(api, 'Capacitor', { status: 'Production' }),
  ];
  expect(await reread(api, capacitor, 'state version')).toEqual({ state: 'released', version: 1 });
  await shop.release([board], DCO);
  await api.graphql(setLines(board, [capacitor]));
  await api.graphql(edit(capacitor, { name: 'Unapproved' }));
  await api.graphql(edit(board, { status: 'Prototype' }));

  expect(await releasesOf(api, board, 'revision status')).toEqual([
    { revision: '1.A', status: 'Design' },
    { revision: '1.B', status: 'Prototype' },
  ]);
  expect(await listed(api, 'tree', board, { revision: '1.B' })).toEqual(['1 Capacitor 1.A']);
});

test('a part moves in at its revision and status, but not by an Editor', async () => {
  await switchTo({ revisionScheme: 'A' });
  const editor = (await shop.tenant.member('Editor')).api;
  const released = { revision: 'F', status: 'Production' };
  expect(await editor.refusal(create(released))).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('library.features.manage'),
  });
  expect((await editor.refusal(edit(await part(editor, 'Draft', { revision: 'C' }), released))).code).toBe(
    'FORBIDDEN',
  );
  expect((await api.refusal(create({ ...released, revision: '1.F' }))).message).toMatch(/revisionScheme/);

  const moved = await part(api, 'Capacitor', released);
  expect((await api.refusal(edit(moved, { revision: 'Z' }))).code).toBe('CHANGE_ORDER_REQUIRED');
  await api.graphql(edit(moved, volts(50)));
  await shop.release([moved]);
  expect(await releasesOf(api, moved)).toEqual([{ revision: 'F' }, { revision: 'G' }]);
});

test('when the scheme changes, a part goes on in its own until an order takes it over, and never goes back', async () => {
  const old = await part(api);
  await switchTo({ revisionScheme: '01' });
  expect((await part(api)).revision).toBe('01');
  await shop.release([old]);
  await shop.release([{ componentId: old.id, proposedRevision: '05' }]);
  await shop.release([old]);
  expect((await releasesOf(api, old)).map(({ revision }) => revision)).toEqual(['1.B', '05', '06']);

  await expect(shop.draft([{ componentId: old.id, proposedRevision: 'B2' }])).rejects.toThrow(/such as 07/);
  await switchTo({ revisionScheme: '1.A' });
  const back = await shop.draft([{ componentId: old.id, proposedRevision: '1.B' }]);
  expect((await api.refusal(act('submitForReview', back))).message).toMatch(/cannot go back from 1\.B/);
});

describe('an import', () => {
  const FILE = `Level,CPN,Name,Qty,Rev,Status
0,,Pump,1,D,Production
1,P-2,Rotor,1,b,Prototype
2,P-3,Blade,6,K,production
1,P-4,Sketch,1,C,`;

  test('with move_in releases each part with its BOM, and changes nothing when it is repeated', async () => {
    await switchTo({ revisionScheme: 'A' });
    const { result } = await importBom(api, FILE, 'name=Pump&move_in=true');
    expect(await importBom(api, FILE, 'name=Pump&move_in=true')).toMatchObject({
      status: 'done',
      warnings: [],
      result: { created: 0 },
    });
    expect(await listed(api, 'tree', { id: result.assembly_id }, { revision: 'D' })).toEqual([
      '1 Rotor B',
      '6 Blade K',
      '1 Sketch C',
    ]);
    expect(
      (await nodes(api, 'components.get', {}, 'name status state specs { name }')).map((each) =>
        Object.values(each).flat().join(' '),
      ),
    ).toEqual([
      'Rotor Prototype released',
      'Blade Production released',
      'Sketch Design unreleased',
      'Pump Production released',
    ]);
  });

  test('with move_in names each row that does not fit, and is no way round review', async () => {
    const { problems } = await importBom(api, FILE.replace('Prototype', 'Beta'), 'name=Pump&move_in=true');
    expect(problems.slice(0, 2)).toEqual([
      expect.stringMatching(/^Row 2: the revision "D"/),
      expect.stringMatching(/^Row 3: the status "Beta"/),
    ]);
    await switchTo({ revisionScheme: 'A' });
    const editor = (await shop.tenant.member('Editor')).api;
    expect(await importBom(editor, FILE, 'name=Pump&move_in=true')).toMatchObject({
      status: 'failed',
      error_code: 'FORBIDDEN',
    });
    expect(await nodes(api, 'components.get', {}, 'id')).toEqual([]);
  });

  test('without it keeps those columns as specs', async () => {
    await importBom(api, FILE, 'name=Pump');
    expect(
      await nodes(api, 'components.get', { filter: { cpns: ['P-3'] } }, 'revision specs { name }'),
    ).toEqual([{ revision: '1.A', specs: [{ name: 'Rev' }, { name: 'Status' }] }]);
  });
});

test.each([
  ['a column', 'Name,Qty,UOM\nWire,2,m\nWire,300,MM\nWire,1,reel\nClip,4,EA'],
  [
    'the notes of an export by 0.1.0',
    'Name,Qty,Notes\nWire,2,Unit: m\nWire,300,Red; Unit: mm\nWire,1,Unit: reel\nClip,4,',
  ],
])('units in %s are added up where they can be, and survive an export', async (_, file) => {
  const harness = { id: (await importBom(api, file, 'name=Harness')).result.assembly_id };
  expect(await listed(api, 'flatten', harness)).toEqual(['2.3 m Wire 1.A', '1 reel Wire 1.A', '4 Clip 1.A']);

  await shop.release([harness]);
  const { csv } = await api.graphql(query('assemblies.export', { ...harness, revision: '1.B' }, 'csv'));
  expect((await importBom(api, csv, 'name=Harness')).result).toMatchObject({
    created: 0,
    assemblies_changed: 0,
  });
  const other = api.with({ 'x-library': await shop.tenant.library() });
  const copy = { id: (await importBom(other, csv, 'name=Harness')).result.assembly_id };
  expect(await listed(other, 'flatten', copy)).toEqual(await listed(api, 'flatten', harness));
  expect(await nodes(other, 'components.get', {}, 'specs { name }')).toEqual(Array(3).fill({ specs: [] }));
});

test('a line keeps its amount when its part’s unit changes', async () => {
  const [harness, wire] = [await part(api, 'Harness'), await part(api, 'Wire', { unit: 'm' })];
  await api.graphql(setLines(harness, [wire, { quantity: 2 }], [wire, { quantity: 300, unit: 'mm' }]));
  await api.graphql(edit(wire, { unit: 'mm' }));
  expect(await listed(api, 'flatten', harness)).toEqual(['2300 mm Wire 1.A']);
});
