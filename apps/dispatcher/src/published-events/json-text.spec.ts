import fc from 'fast-check';
import { memberOf, partsOf } from './json-text';

test('the parts of any JSON are the texts of its values', () => {
  const tricky = fc.oneof(fc.jsonValue(), fc.string({ unit: fc.constantFrom(...'"\\[]{},: a') }));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(tricky, fc.array(tricky))),
      fc.constantFrom('', ' ', '\t\r\n'),
      (values, space) => {
        const texts = values.map((value) => JSON.stringify(value, null, space));
        expect(partsOf(`${space}[${space}${texts.join(`${space},${space}`)}${space}]${space}`)).toEqual(
          texts,
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('a member is found as JSON.parse would find it, and left as it was written', () => {
  const text = '{"data": 1, "other": {"data": 2}, "d\\u0061ta" : {"n":8202522731445525542, "x":1.50} }';
  expect(memberOf(text, 'data')).toBe('{"n":8202522731445525542, "x":1.50}');
  expect([memberOf(text, 'n'), memberOf('["data", 1]', 'data')]).toEqual([undefined, undefined]);
});
