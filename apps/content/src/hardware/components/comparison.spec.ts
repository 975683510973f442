import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { compare } from './comparison';
import { isSameContent } from './content';

/** Few values, chosen so that different facts often make the same sentence. */
const text = fc.constantFrom('a', 'b', 'a b', 'a, b', 'not populated', 'm', 'a; quantity 1');
const few = (item, selector) =>
  selector ? fc.uniqueArray(item, { maxLength: 2, selector }) : fc.array(item, { maxLength: 3 });
const FIELDS = {
  name: text,
  description: fc.constantFrom(null, '', 'a'),
  categoryId: fc.constantFrom('one', 'other'),
  unit: fc.constantFrom(null, 'm', 'mm'),
  specs: few(
    fc.record({ name: text, value: text, unit: text }, { requiredKeys: ['name', 'value'] }),
    ({ name }) => name,
  ),
  sources: few(
    fc.record({ manufacturer: text, mpn: text, distributor: text, sku: text }, { requiredKeys: ['mpn'] }),
  ),
  files: few(fc.record({ name: text, size: fc.nat(1), sha256: text }), ({ name }) => name),
  lines: few(
    fc.record({
      componentId: fc.constantFrom('p', 'q'),
      quantity: fc.constantFrom(1, 2),
      unit: fc.constantFrom(null, 'm'),
      designators: fc.array(text, { maxLength: 2 }),
      doNotPopulate: fc.boolean(),
      notes: fc.option(fc.oneof(text, fc.constant('')), { freq: 2 }),
    }),
  ),
};
const content = fc.record(FIELDS);
const oneEdit = fc.oneof(...Object.entries(FIELDS).map(([field, value]) => fc.record({ [field]: value })));

const named = (each) => ({
  ...each,
  revision: '1.A',
  statusId: 's',
  status: 'Design',
  category: { name: 'Alike' },
});
const redline = (earlier, later) => compare(named(earlier), named(later), String);

/** The value with every list, at any depth, in one order. */
function unordered(value) {
  if (Array.isArray(value)) return value.map((item) => JSON.stringify(unordered(item))).sort();
  if (typeof value !== 'object' || value === null) return value;
  return Object.keys(value)
    .sort()
    .map((key) => [key, unordered(value[key])]);
}

function expectExact(earlier, later) {
  const isSame = isDeepStrictEqual(unordered(earlier), unordered(later));
  const rows = redline(earlier, later);
  expect([rows.length === 0, isSameContent(earlier, later)]).toEqual([isSame, isSame]);
  for (const { before, after } of rows) expect(before).not.toBe(after);
}

test('two contents differ exactly when the redline is not empty', () => {
  fc.assert(
    fc.property(content, oneEdit, (earlier, edit) => expectExact(earlier, { ...earlier, ...edit })),
    { seed: 14, numRuns: 1000 },
  );
});

test('of all the lines, specs and sources that read alike, no two pass for the same', () => {
  const [blank] = fc.sample(content, { seed: 14, numRuns: 1 });
  let pairs = 0;
  for (const field of ['lines', 'specs', 'sources']) {
    const contents = fc
      .sample(FIELDS[field], { seed: 14, numRuns: 1500 })
      .map((value) => ({ ...blank, [field]: value.slice(0, 1) }));
    const sentenceOf = (each) => JSON.stringify(compare(undefined, named(each), String));
    for (const [first, ...alike] of Map.groupBy(contents, sentenceOf).values())
      for (const other of alike) {
        expectExact(first, other);
        if (!isSameContent(first, other)) pairs++;
      }
  }
  expect(pairs).toBeGreaterThan(20);
});

test('reordering lines, designators, specs, sources or files is no change', () => {
  fc.assert(
    fc.property(content, (earlier) => {
      const reversed = JSON.parse(JSON.stringify(earlier), (_, value) =>
        Array.isArray(value) ? value.toReversed() : value,
      );
      expect(redline(earlier, reversed)).toEqual([]);
    }),
    { seed: 14 },
  );
});

test('a note that becomes the flag is quoted', () => {
  const [blank] = fc.sample(content, { seed: 14, numRuns: 1 });
  const withLine = (more) => ({
    ...blank,
    lines: [
      {
        componentId: 'p',
        quantity: 1,
        unit: null,
        designators: [],
        doNotPopulate: false,
        notes: null,
        ...more,
      },
    ],
  });
  expect(redline(withLine({ notes: 'not populated' }), withLine({ doNotPopulate: true }))).toMatchObject([
    { field: 'bom', before: 'quantity 1, note "not populated"', after: 'quantity 1, not populated' },
  ]);
  expect(
    redline(withLine({ notes: 'not populated' }), withLine({ quantity: 2, doNotPopulate: true })),
  ).toMatchObject([{ before: 'quantity 1, note "not populated"', after: 'quantity 2, not populated' }]);
});
