import fc from 'fast-check';
import { itemsOf, memberOf, memberOfEach } from './json-text';

test('the parts of any JSON are the texts of its values', () => {
  const tricky = fc.oneof(fc.jsonValue(), fc.string({ unit: fc.constantFrom(...'"\\[]{},: a') }));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(tricky, fc.array(tricky))),
      fc.constantFrom('', ' ', '\t\r\n'),
      (values, space) => {
        const texts = values.map((value) => JSON.stringify(value, null, space));
        expect(itemsOf(`${space}[${space}${texts.join(`${space},${space}`)}${space}]${space}`)).toEqual(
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

test('a member of each item in a list is the one that JSON.parse finds', () => {
  const member = fc.tuple(
    fc.constantFrom('"data"', '"d\\u0061ta"', '"events"', '"other"'),
    fc.json({ maxDepth: 2 }),
  );
  const objectOf = (members) => `{ ${members.map((pair) => pair.join(' : ')).join(',')}}`;
  const list = fc
    .array(fc.oneof(fc.array(member).map(objectOf), fc.json({ maxDepth: 1 })))
    .map((items) => `[${items} ]`);
  fc.assert(
    fc.property(fc.array(member), list, (before, events) => {
      const text = objectOf([...before, ['"events"', events], ['"after"', '1']]);
      const found = memberOfEach(text, 'events', 'data').map((each) => each && JSON.parse(each));
      expect(found).toEqual(JSON.parse(text).events.map((event) => event?.data));
    }),
    { seed: 1, numRuns: 300 },
  );
});
