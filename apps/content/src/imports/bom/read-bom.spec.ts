import { workbook } from '@countersign/testing';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readBom } from './read-bom';
import { writeBom } from './write-bom';

const read = (file, options) => readBom(typeof file === 'string' ? Buffer.from(file) : file, options);
const problemsOf = (file, options) =>
  read(file, options).then(
    () => [],
    ({ problems }) => problems,
  );
const linesOf = async (file, options) => {
  const { lines, parts } = await read(file, options);
  return lines.map(({ part, quantity, designators }) => [parts[part].name, quantity, designators.join(' ')]);
};
const quantitiesOf = async (cells, options) =>
  (await read(`Name;Qty\n${cells.map((cell, n) => `Part ${n};${cell}`).join('\n')}`, options)).lines.map(
    ({ quantity }) => quantity,
  );

const PLAIN = 'Designator,Qty,Value\n"C1, C2",2,1µF\nR1,1,10k\n';
const TABBED = 'Designator\tNote\tQty\tValue\nC1, C2\t\t2\t1µF\nR1\t\t1\t10k\n';

test.each(
  Object.entries({
    'UTF-8': PLAIN,
    'a byte-order mark and CRLF': `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
    'carriage returns': PLAIN.replaceAll('\n', '\r'),
    'UTF-16 with tabs': iconv.encode(TABBED, 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 without a mark': iconv.encode(PLAIN, 'utf-16be'),
    'Windows-1252': Buffer.from(PLAIN, 'latin1'),
    'semicolons, and rows wider than the header':
      'Id;Designator;Quantity;Designation;\n1;C1,C2;2;1µF;;;\n2;R1;1;10k;;;\n',
    'a declared delimiter': `sep=,\n${PLAIN}`,
    'titles, blank rows and a footer': `Widget, rev. B\nDate:,2030-01-01\n\n${PLAIN.replace('\n', '\n\n,,\n')}Total,3,\n\nChecked\n`,
    'padded headings in other cases': ' REFERENCE(S) , "qty (pcs)" , value \n "C1 C2" , 2 , 1µF \nR1,1.0,10k',
    'a wrapped heading': PLAIN.replace('Designator', '"Reference\ndesignator"'),
    'no quantity column': 'Ref,Value\nC1-C2,1µF\nR1,10k\n',
    'invisible marks': PLAIN.replace('10k', '\u200e10k\u00a0'),
    'a header on each page': PLAIN.replace('R1', 'Designator,Qty,Value\nR1'),
    'KiCad’s single and grouped lists': `Singly:\nItem,Qty,Ref,Value\n,,C1,1µF\n,,C2,1µF\n,,R1,10k\n\nGrouped:\nItem,Qty,Ref,Value\n1,2,"C1, C2",1µF\n2,1,R1,10k\n`,
    'a workbook with a cover sheet': workbook({
      Cover: [['Widget']],
      Parts: [
        ['Widget'],
        [],
        [null, 'Designator', 'Qty', 'Value'],
        [null, 'C1, C2', 2, '1µF'],
        [null, 'R1', '1', '10k'],
      ],
    }),
  }),
)('reads %s', async (_, file) => {
  expect(await linesOf(file)).toEqual([
    ['1µF', 2, 'C1 C2'],
    ['10k', 1, 'R1'],
  ]);
});

test.each([
  ['', /empty/],
  ['Name,Qty\n', /No parts .* row 1/],
  ['What,How many\nBolt,4', /No header .* Row 1 has "What", "How many".*mapping/],
  ['Name,Qty,Qty\nBolt,4,5', /Row 1: two columns are headed "Qty"/],
  ['Name,Qty\n\nBolt,-4', /Row 3: the quantity "-4"/],
  ['Name,Qty\nBolt,"1,250"', /Row 2: .* may be 1250 or 1.25/],
  ['Name,Qty\nBolt,4\nNut,', /Row 3: it has neither/],
  ['Name,Qty,Ref\n,4,R1', /Row 2: it names no part/],
  ['Qty,Ref,Value\n2,R1,R2,10k', /Row 2: "10k" is beyond the last column/],
  ['Name,Qty\n"Bolt,4\nNut,4', /Row 2: a quotation mark/],
  ['Name,Qty\n"Bolt,4\n"Nut",4', /Row 2: a quotation mark/],
  ['Name,Qty,DNP\nBolt,4,maybe', /Row 2: "maybe"/],
  ['Ref,Value\nR1,10k\nr1,22k', /Row 3: the designator "r1" is already on row 2/],
  ['Level,Name,Qty\n1,A,1\n3,B,1', /Row 3: level 3 cannot follow level 1/],
  ['Level,Name,Qty\n1,A,1\n2,B,1\n1,A,1\n2,C,1', /Row 4: this assembly has other lines/],
  [`Name,Qty\n${'x'.repeat(256)},1`, /Row 2: the name is longer/],
  ['Name,Qty\nBo\0lt,4', /NUL .* line 2/],
  [iconv.encode('Name,Qty\nБолт,4', 'windows-1251'), /line 2 .*encoding=/],
  [Buffer.concat([Buffer.from('Name,Qty\nGröße,1\n'), Buffer.from('Maß,1', 'latin1')]), /neither UTF-8 nor/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls/],
  [
    workbook({
      A: [
        ['Name', 'Qty'],
        ['Bolt', 1],
      ],
      B: [
        ['Name', 'Qty'],
        ['Nut', 1],
      ],
    }),
    /"A", "B" each hold a BOM/,
  ],
])('refusal %# names the place and the cause', async (file, message) => {
  expect(await problemsOf(file)).toEqual([expect.stringMatching(message)]);
});

test('options settle what is ambiguous', async () => {
  const bolt = [['Болт', 4, '']];
  expect(
    await linesOf(iconv.encode('Name,Qty\nБолт,4', 'windows-1251'), { encoding: 'windows-1251' }),
  ).toEqual(bolt);
  expect(await linesOf('Name,What,Qty\nx,Болт,4', { mapping: { name: 'what' } })).toEqual(bolt);
  expect(
    await linesOf(
      workbook({
        A: [
          ['Name', 'Qty'],
          ['Nut', 1],
        ],
        B: [
          ['Name', 'Qty'],
          ['Болт', 4],
        ],
      }),
      { sheet: 'b' },
    ),
  ).toEqual(bolt);
  expect(await quantitiesOf(['1.250'], { decimal: 'comma' })).toEqual([1250]);
  expect(await problemsOf(PLAIN, { mapping: { level: 'Depth' } })).toEqual([
    expect.stringMatching('"Depth"'),
  ]);
});

test('a column’s other cells, or a workbook’s types, say what a mark means', async () => {
  expect(await quantitiesOf(['0,5', '1,250', '1.000', '2 000', '3 pcs'])).toEqual([0.5, 1.25, 1000, 2000, 3]);
  expect(await quantitiesOf(['2.5', '1,250', '1e3'])).toEqual([2.5, 1250, 1000]);
  expect(
    await linesOf(
      workbook({
        A: [
          ['Name', 'Qty'],
          ['Wire', 1.125],
        ],
      }),
    ),
  ).toEqual([['Wire', 1.125, '']]);
});

test('rows that are not populated stay, and add nothing to the total', async () => {
  const { lines, totalQuantity } = await read(
    'Ref,Qty,Value,Fitted\nR1,1,1k,yes\nR1,1,2k,no\nR3,1,3k (DNP),\nR4,0,4k,\nR5,DNP,5k,\nR6,1,NA(6k),\n',
  );
  expect(lines.map(({ doNotPopulate }) => doNotPopulate)).toEqual([false, true, true, true, true, false]);
  expect(totalQuantity).toBe(2);
});

test('what was assumed, left out or does not add up is reported', async () => {
  const file = 'Ref,Qty,Value,MPN\nF1,2,Clip 5µm,\nR1,1,1k,RC1\nR2,1,2k,RC1\nTotal,4,,';
  const { warnings, designatorDoubts } = await read(Buffer.from(file, 'latin1'));
  expect([...warnings, ...designatorDoubts]).toEqual(
    [
      /Windows-1252: line 2/,
      /^Row 5 lists no part/,
      /^Row 4: "2k" has the part number of "1k"/,
      /^Row 2: the quantity is 2/,
    ].map((text) => expect.stringMatching(text)),
  );
});

test('parts that differ stay apart: by case of value, by spec, and under a shared LibRef', async () => {
  const count = async (file) => (await read(file)).parts.length;
  expect(await count('Ref,Value\nR1,1m\nR2,1M\nR3,1M')).toBe(2);
  expect(await count('Ref,Value,Voltage,Price\nC1,1uF,16V,1\nC2,1uF,50V,1\nC3,1uF,50V,2')).toBe(2);
  expect(await count('Designator,Comment,LibRef\nR1,1k,Res\nR2,2k,Res')).toBe(2);
  expect(await count('Ref,Value,MPN\nR1,1k,N/A\nR2,2k,N/A')).toBe(2);
});

test.each([
  ['1', '2', '3', '1'],
  ['1', '1.1', '1.1.1', '2'],
  ['.1', '..2', '...3', '.1'],
])('levels written %s, %s, %s, %s nest the rows', async (...levels) => {
  const rows = levels.map((level, n) => `${level},Part ${n},1\n`).join('');
  for (const own of ['', '0,Top,\n']) {
    const { boms } = await read(`Level,Name,Qty\n${own}${rows}`);
    expect([...boms].map(([assembly, lines]) => [assembly, lines.map(({ part }) => part)])).toEqual([
      [null, [0, 3]],
      [0, [1]],
      [1, [2]],
    ]);
  }
});

test('whatever is exported reads back the same', async () => {
  const words = fc
    .string({ unit: fc.constantFrom(...`=+-@'",;\t\n aµ1`), minLength: 1 })
    .map((text) => text.trim())
    .filter((text) => text && !/^=".*"$/s.test(text));
  const line = fc.record({
    name: words,
    notes: words,
    spec: words,
    thousandths: fc.integer({ min: 1, max: 5e6 }),
    doNotPopulate: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 5 }), async (plans) => {
      const lines = plans.map(({ notes, thousandths, doNotPopulate }) => ({
        level: 1,
        quantity: thousandths / 1000,
        designators: [],
        doNotPopulate,
        notes,
      }));
      const parts = plans.map(({ name, spec }, n) => ({
        cpn: `P-${n}`,
        name,
        specs: [{ name: 'Quantity', value: spec }],
      }));
      const csv = writeBom(
        lines.map((each, componentId) => ({ ...each, componentId })),
        new Map(parts.map((part, n) => [n, { ...part, sources: [] }])),
      );
      expect(await read(csv)).toMatchObject({ lines, parts });
    }),
    { seed: 7, numRuns: 150 },
  );
});

test('the total counts pieces, and no metres or grams', async () => {
  const { totalQuantity } = await read('Name,Qty,Unit\nPlug,2,ea\nNut,3,\nWire,300,mm\nGlue,5,g\n');
  expect(totalQuantity).toBe(5);
});
