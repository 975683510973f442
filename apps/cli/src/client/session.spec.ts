import { pick } from './session';

test('a part number that two libraries have asks for the library', () => {
  const parts = ['one', 'other'].map((id) => ({ id, cpn: 'CMP-000001' }));
  expect(() => pick('component', 'cmp-000001', parts, ({ cpn }) => cpn, { isUniqueInLibrary: true })).toThrow(
    'name its library with --library, or give one of the ids one, other.',
  );
});
