import fc from 'fast-check';
import { placeFiles } from './paths';

const part = (cpn, names, more = {}) => ({
  id: cpn,
  cpn,
  revision: '1.A',
  version: 1,
  files: names.map((name) => ({ name })),
  ...more,
});
const pathsOf = (...parts) => [...placeFiles(parts).values()].flat().map(({ path }) => path);

test('names that would meet on disk are told apart', () => {
  expect(pathsOf(part('A/1', ['Plan.pdf', 'plan.PDF', 'plan (2).pdf']), part('a:1', ['図面.dxf']))).toEqual([
    'files/A_1_1.A/Plan.pdf',
    'files/A_1_1.A/plan (2).PDF',
    'files/A_1_1.A/plan (2) (2).pdf',
    'files/a_1_1.A (2)/図面.dxf',
  ]);
});

test('two releases of one revision have a folder each, and one release has one however often it is used', () => {
  const [first, second] = [part('C', ['a']), part('C', ['a'], { version: 4 })];
  expect(pathsOf(first, first, second)).toEqual(['files/C_1.A_v1/a', 'files/C_1.A_v4/a']);
});

test('whatever the part numbers and names, every file gets a safe path of its own', () => {
  const piece = fc.constantFrom(
    '.',
    '..',
    '/',
    '\\',
    ' ',
    'a',
    'A',
    'é',
    'e\u0301',
    'ß',
    'SS',
    '\n',
    ':',
    'nul',
    ' (2)',
    '図'.repeat(90),
  );
  const text = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''));
  const parts = fc.uniqueArray(fc.tuple(text, fc.array(text)), { selector: ([cpn]) => cpn });
  fc.assert(
    fc.property(parts, (all) => {
      const paths = pathsOf(...all.map(([cpn, names]) => part(cpn, names)));
      expect(new Set(paths.map((path) => path.normalize().toUpperCase())).size).toBe(
        all.flatMap(([, names]) => names).length,
      );
      for (const path of paths) {
        expect(path).toMatch(/^files(\/(?![. ]|nul(\.|\/|$))[^/\\:\n]*[^/\\:\n. ]){2}$/);
        expect(Math.max(...path.split('/').map((name) => Buffer.byteLength(name)))).toBeLessThanOrEqual(255);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
