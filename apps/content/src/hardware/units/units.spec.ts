import { flatten, tree, whereUsed } from '../assemblies/structure';
import { amountIn, unitInNotes } from './units';

test.each([
  [300, 'mm', 'm', 0.3],
  [300, 'MM', 'M', 0.3],
  [1, 'Mm', 'mm', 1e9],
  [2, 'Feet', 'in.', 24],
  [1, 'FT', 'm', 0.3048],
  [250, 'ML', 'l', 0.25],
  [500, 'g', 'Kg', 0.5],
  [500, 'um', 'mm', 0.5],
  [500, 'ug', 'mg', 0.5],
  [500, 'uL', 'mL', 0.5],
  [5, 'cc', 'mL', 5],
  [2, 'MTR', 'cm', 200],
  [2, 'ltr', 'mL', 2000],
  [3, 'pc', null, 3],
  [3, 'EA', 'pcs.', 3],
  [2, 'Reel', 'reel', 2],
])('%d %s in %s is %d', (quantity, unit, wanted, expected) => {
  expect(amountIn({ quantity, unit }, wanted)).toBeCloseTo(expected, 9);
});

test.each([
  ['m', 'g'],
  ['m', null],
  ['pc', 'm'],
  ['reel', 'box'],
  ['oz', 'fl oz'],
  ['C', 'K'],
])('%s cannot be given in %s', (unit, wanted) => {
  expect(amountIn({ quantity: 1, unit }, wanted)).toBeUndefined();
});

test('the unit that 0.1.0 wrote is the end of the notes', () => {
  expect(['Unit: m', 'Red; Unit: sq ft', 'Base Unit: m', null].map(unitInNotes)).toEqual([
    'm',
    'sq ft',
    undefined,
    undefined,
  ]);
});

describe('a harness with 2 m, 300 mm and a reel of wire, and 500 mm of a pair that takes 2 m of it per metre', () => {
  const link = (assemblyId, componentId, quantity, unit, part = {}) => ({
    assemblyId,
    componentId,
    quantity,
    unit,
    part,
  });
  const links = [
    link('harness', 'wire', 300, 'mm'),
    link('harness', 'wire', 2, 'm'),
    link('harness', 'wire', 1, 'reel'),
    link('harness', 'pair', 500, 'mm', { unit: 'm' }),
    link('pair', 'wire', 2, 'm'),
  ];
  const amounts = (rows, field = 'quantity') => rows.map((row) => `${row[field]} ${row.unit}`);

  test('needs 3.3 m and a reel', () => {
    expect(amounts(flatten('harness', links))).toEqual(['3.3 m', '1 reel']);
    expect(amounts(whereUsed('wire', links).filter(({ isTopLevel }) => isTopLevel))).toEqual([
      '3.3 m',
      '1 reel',
    ]);
    expect(amounts(tree('harness', links), 'totalQuantity')).toEqual([
      '300 mm',
      '2 m',
      '1 reel',
      '500 mm',
      '1 m',
    ]);
  });

  test('is totalled in the wire’s own unit, if it has one', () => {
    const measured = links.map((each) =>
      each.componentId === 'wire' ? { ...each, part: { unit: 'cm' } } : each,
    );
    expect(amounts(flatten('harness', measured))).toEqual(['330 cm', '1 reel']);
  });
});
