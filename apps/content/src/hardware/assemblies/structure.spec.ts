import { storiesOf } from '@countersign/testing';
import fc from 'fast-check';
import { evolve, initialState } from '../components/component';
import { setLines } from './bom';
import { findCycle, flatten, tree, whereUsed } from './structure';

const link = (from, to, quantity = 1, doNotPopulate = false) => ({
  assemblyId: `${from}`,
  componentId: `${to}`,
  quantity,
  doNotPopulate,
});

/** Each part from 1 on is used by one or more earlier ones, so all are below 0 and there is no cycle. */
const structures = fc
  .array(
    fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 4 }), fc.nat(9)), { minLength: 1, maxLength: 3 }),
    { minLength: 1, maxLength: 8 },
  )
  .map((parts) =>
    parts.flatMap((uses, index) =>
      uses.map(([user, quantity, dice]) => link(user % (index + 1), index + 1, quantity, dice === 0)),
    ),
  );

test('the flattened BOM is the sum of the tree', () => {
  fc.assert(
    fc.property(structures, (links) => {
      const sums = {};
      for (const { componentId, totalQuantity } of tree('0', links))
        if (totalQuantity > 0) sums[componentId] = (sums[componentId] ?? 0) + totalQuantity;
      expect(
        Object.fromEntries(flatten('0', links, true).map((line) => [line.componentId, line.quantity])),
      ).toEqual(sums);
    }),
    { seed: 4 },
  );
});

test('a link back to the top is found as a cycle, and nothing else is', () => {
  fc.assert(
    fc.property(structures, (links) => {
      expect(findCycle(links)).toBeUndefined();
      const looped = [...links, link(links.at(-1).componentId, 0)];
      const cycle = findCycle(looped);
      expect(cycle.at(-1)).toBe(cycle[0]);
      for (const [index, componentId] of cycle.slice(1).entries())
        expect(looped).toContainEqual(expect.objectContaining({ assemblyId: cycle[index], componentId }));
    }),
    { seed: 4 },
  );
});

test('2^40 paths are flattened, but refused as a tree unless it is cut short', () => {
  const links = Array.from({ length: 40 }, (_, level) => [
    link(level, level + 1),
    link(level, level + 1),
  ]).flat();
  expect(flatten('0', links)).toEqual([{ componentId: '40', quantity: 2 ** 40, unit: null }]);
  expect(whereUsed('40', links).at(-1)).toEqual({
    assemblyId: '0',
    level: 40,
    quantity: 2 ** 40,
    unit: null,
    isTopLevel: true,
  });
  expect(() => tree('0', links)).toThrow(/give a depth/);
  expect(tree('0', links, 2)).toHaveLength(6);
});

test('a chain of 20,000 levels does not exhaust the stack', () => {
  const links = Array.from({ length: 20_000 }, (_, level) => link(level, level + 1));
  expect(findCycle(links)).toBeUndefined();
  expect(tree('0', links).at(-1).level).toBe(20_000);
});

test('lines need a quantity unless they are not populated, and strict designators do not repeat', () => {
  const setting = (strictDesignators, ...lines) =>
    storiesOf({ initialState, evolve })().when((assembly) =>
      setLines(assembly, lines, { strictDesignators }),
    );
  const line = {
    componentId: 'p',
    quantity: 0,
    unit: null,
    designators: [],
    doNotPopulate: true,
    notes: null,
  };
  setting(false, line).thenEvents({ type: 'BomSet', lines: [line] });
  setting(false, { ...line, doNotPopulate: false }).thenRefused('VALIDATION_FAILED', /above 0/);
  setting(
    true,
    { componentId: 'p', designators: ['R1'] },
    { componentId: 'q', designators: ['r1'] },
  ).thenRefused('VALIDATION_FAILED', /repeats r1/);
});
