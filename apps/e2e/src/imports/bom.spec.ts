import { randomBytes } from 'node:crypto';
import { componentCount, importBom, mutation, query, reached, Tenant, workbook } from '@countersign/testing';
import { nodes, part } from '../hardware/steps';

const BOARD = `Designator;Qty;Value;Footprint;MPN;Manufacturer;Voltage;DNP
C1 C2;2;2.2µF;0603;GRM188;Murata;16 V;
R1-R3;3;10k;0402;;;;
R4;1;10k;0402;;;;yes
`;
const BIKE = `Level,Name,Qty,Description
1,Wheel,2,
2,Spoke,32,"=HYPERLINK(""http://example.com"")"
2,Rim tape,1.1250,"Two
lines"
1,-Frame,1,'=quoted
`;

let tenant, api;
beforeEach(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
});

const treeOf = (client, id) =>
  client.graphql(
    query(
      'assemblies.tree',
      { id },
      'level quantity designators doNotPopulate component { name description specs { name value } sources { mpn manufacturer } }',
    ),
  );

test('a dry run shows what the import then does, and a second import adds nothing', async () => {
  const file = Buffer.from(BOARD, 'latin1');
  const preview = await importBom(api, file, 'name=Board&dry_run=true');
  const counts = { rows: 3, total_quantity: 5, created: 2, matched: 0, assemblies_changed: 1 };
  expect(preview).toMatchObject({ status: 'done', progress: 100, dry_run: true, created_by_name: 'Owner' });
  expect(preview.result).toMatchObject({ ...counts, assembly_id: null, columns: { part_number: 'MPN' } });
  expect(preview.result.lines[0]).toMatchObject({
    row: 2,
    name: '2.2µF',
    outcome: 'created',
    component_id: null,
  });
  expect(await componentCount(api)).toBe(0);

  const { result } = await importBom(api, file);
  expect(result).toMatchObject(counts);
  expect(await treeOf(api, result.assembly_id)).toMatchObject([
    {
      quantity: 2,
      designators: ['C1', 'C2'],
      component: {
        sources: [{ mpn: 'GRM188', manufacturer: 'Murata' }],
        specs: [{ value: '2.2µF' }, { value: '0603' }, { name: 'Voltage', value: '16 V' }],
      },
    },
    { quantity: 3, designators: ['R1', 'R2', 'R3'], doNotPopulate: false, component: { name: '10k' } },
    { quantity: 1, doNotPopulate: true, component: { name: '10k' } },
  ]);

  const again = await importBom(api, BOARD);
  expect(again.result).toMatchObject({
    created: 0,
    matched: 2,
    assemblies_changed: 0,
    assembly_id: result.assembly_id,
  });
  expect(await componentCount(api)).toBe(3);
  const listed = await api.ok('GET', '/imports?kind=bom&status=done');
  expect(listed.imports.map(({ dry_run, result }) => [dry_run, result.rows, result.lines])).toEqual([
    [false, 3, undefined],
    [false, 3, undefined],
    [true, 3, undefined],
  ]);
});

test('the body is the file under any Content-Type, or a form that holds it, and options come in the query', async () => {
  const mapping = encodeURIComponent(JSON.stringify({ quantity: 'How many', name: 'What' }));
  const path = `/imports/bom?name=Kit&mapping=${mapping}`;
  const file = 'What,How many\nBolt,4\n';
  const form = new FormData();
  form.append(
    'file',
    new Blob([
      workbook({
        Kit: [
          ['What', 'How many'],
          ['Bolt', 4],
        ],
      }),
    ]),
    'kit.xlsx',
  );
  const jobs = [await api.ok('POST', path, form)];
  for (const type of ['application/x-www-form-urlencoded', 'application/json', 'text/plain;charset=UTF-8'])
    jobs.push(await api.with({ 'content-type': type }).ok('POST', path, file));
  for (const job of jobs) expect((await reached(api, job)).result.total_quantity).toBe(4);
  expect(await componentCount(api)).toBe(2);
});

test('an export holds no formula, and reads back the same here and in another library', async () => {
  const { assembly_id: id } = (await importBom(api, BIKE, 'name=Bike')).result;
  const { body: csv, headers } = await api.request('GET', `/components/${id}/bom.csv`);
  expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
  expect(csv).toContain(`"'=HYPERLINK(`);
  expect(csv).not.toMatch(/(^|,)"?[=+@-]/m);

  const back = await importBom(api, csv, `assembly_id=${id}`);
  expect(back).toMatchObject({ warnings: [], result: { created: 0, matched: 4, assemblies_changed: 0 } });
  const elsewhere = api.with({ 'x-library': await tenant.library() });
  await part(elsewhere, 'Holder of the first part number');
  const copy = await importBom(elsewhere, csv, 'name=Bike');
  const original = await treeOf(api, id);
  expect(original.map(({ level, quantity }) => [level, quantity])).toEqual([
    [1, 2],
    [2, 32],
    [2, 1.125],
    [1, 1],
  ]);
  expect(await treeOf(elsewhere, copy.result.assembly_id)).toEqual(original);
  expect((await importBom(elsewhere, csv, 'name=Bike')).result.created).toBe(0);
});

test('a row that fails leaves nothing behind, even when it fails after parts were created', async () => {
  const unreadable = await importBom(api, 'Name,Qty\nBolt,4\nNut,some\nWasher,\nPin,1\n');
  expect(unreadable).toMatchObject({ status: 'failed', error_code: 'IMPORT_UNREADABLE', result: null });
  expect(unreadable.problems).toEqual([
    expect.stringMatching(/^Row 3: .*"some"/),
    expect.stringMatching(/^Row 4: /),
  ]);
  const cycle = await importBom(api, 'Level,Name,Qty\n1,Hen,1\n2,Egg,1\n3,Hen,1\n');
  expect(cycle).toMatchObject({ status: 'failed', error_code: 'BOM_CYCLE' });
  expect(await componentCount(api)).toBe(0);
});

test('rows find parts that were made by hand, and a row that fits two is refused', async () => {
  const regulator = await part(api, 'Regulator', { sources: [{ manufacturer: 'TI', mpn: 'LM317' }] });
  const [bolt] = [await part(api, 'Bolt'), await part(api, 'Nut'), await part(api, 'Nut')];
  const { result } = await importBom(api, 'Name,MPN,Qty\nLDO,lm317,1\nBolt,,2\n');
  expect(result.lines.map((line) => line.component_id)).toEqual([regulator.id, bolt.id]);
  expect((await importBom(api, 'Name,Qty\nNut,2\n')).error).toMatch(
    /^Row 2: "Nut" fits CMP-000003, CMP-000004/,
  );
});

test('replacing a BOM needs assemblies.update, and the library’s switches hold', async () => {
  const maker = await tenant.keyWith(
    'org:imports:start',
    'org:imports:read',
    'components.create',
    'assemblies.create',
  );
  await importBom(maker, 'Name,Qty\nBolt,4\n');
  expect((await importBom(maker, 'Name,Qty\nBolt,5\n')).error).toMatch('assemblies.update');
  expect((await importBom(api, 'Name,Qty\nBolt,5\n')).warnings).toEqual([expect.stringMatching('replaces')]);

  await api.graphql(mutation('features.update', { input: { strictDesignators: true } }));
  expect((await importBom(api, 'Name,Qty,Ref\nClip,2,F1\n')).error).toMatch(/^Row 2: .*strictDesignators/);
  expect(await nodes(api, 'components.get', {}, 'name')).toEqual([{ name: 'Bolt' }, { name: 'Board' }]);
});

test('a file larger than a NATS message arrives whole, and one over a limit is refused at once', async () => {
  const rows = Array.from({ length: 1200 }, (_, n) => `Part ${n},1,${'x'.repeat(1000)}`);
  const { result } = await importBom(api, ['Name,Qty,Description', ...rows].join('\n'));
  expect(result).toMatchObject({ created: 1200, total_quantity: 1200 });

  const bomb = Buffer.from(workbook({ Sheet: [['Name', 'Qty']] }, { 'padding.xml': randomBytes(200_000) }));
  // The unpacked size that the archive's directory declares for its last entry.
  bomb.writeUInt32LE(101 * 2 ** 20, bomb.lastIndexOf('PK\x01\x02') + 24);
  for (const file of [Buffer.alloc(20 * 2 ** 20 + 1), bomb])
    expect((await api.request('POST', '/imports/bom?name=Big', file)).body).toMatchObject({
      status: 413,
      code: 'IMPORT_TOO_LARGE',
    });
});
