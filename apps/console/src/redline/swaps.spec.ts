import { findSwaps, withoutSharedLines } from './swaps';

const row = (before, after) => ({ before, after });

test('a part that leaves and one that comes on the same line are one swap', () => {
  const [from, to, other] = [
    row('quantity 1, R6', null),
    row(null, 'quantity 1, R6'),
    row('quantity 2', 'quantity 3'),
  ];
  expect(findSwaps([to, other, from])).toEqual({
    swaps: [{ from, to, designators: ['R6'], isWhole: true }],
    others: [other],
  });
});

test('a designator that moves between two parts is a swap, and their rows stay', () => {
  const rows = [
    row('quantity 2, R5 R6; quantity 1, R7, not populated', 'quantity 1, R5'),
    row('quantity 1, R1', 'quantity 3, R1 R6 R7'),
  ];
  expect(findSwaps(rows)).toEqual({
    swaps: [{ from: rows[0], to: rows[1], designators: ['R6', 'R7'], isWhole: false }],
    others: rows,
  });
});

test.each([
  [
    'it is not clear which took which place',
    [row('quantity 1', null), row(null, 'quantity 1'), row(null, 'quantity 1')],
  ],
  ['only a note is shared', [row('quantity 1, not populated', null), row(null, 'quantity 2, not populated')]],
  ['both are new', [row(null, 'quantity 4'), row(null, 'quantity 4')]],
])('there is no swap if %s', (_, rows) => {
  expect(findSwaps(rows)).toEqual({ swaps: [], others: rows });
});

test.each([
  [row('quantity 2, R1 R2; quantity 1, R6', 'quantity 2, R1 R2'), row('quantity 1, R6', null)],
  [row('quantity 1', 'quantity 1; quantity 1'), row(null, 'quantity 1')],
  [
    row('quantity 1, glue; dry', 'quantity 1, glue; bake'),
    row('quantity 1, glue; dry', 'quantity 1, glue; bake'),
  ],
])('only the lines that differ are left of %j', (whole, left) => {
  expect(withoutSharedLines(whole)).toEqual(left);
});
