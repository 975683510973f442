import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { labelled, table } from './table';
import { oneLine, safeJson } from './text';

const columns = [
  { title: 'id', cell: ({ id }) => id },
  { title: 'name', cell: ({ name }) => name, shrinks: true },
  { title: 'on', cell: ({ on }) => on },
];

test('a table lines up wide characters, and shortens only what may shrink', () => {
  const rows = [
    { id: 'an-id-that-stays-whole', name: '抵抗器', on: true },
    { id: 'b', name: 'A name that is much too long for the terminal', on: false },
  ];
  expect(table(columns, rows, 44).map(stripVTControlCharacters)).toEqual([
    'ID                      NAME             ON',
    'an-id-that-stays-whole  抵抗器           yes',
    'b                       A name that is…  no',
  ]);
});

test('a value of several lines cannot pass for another field', () => {
  const lines = labelled({ Note: 'fine\r\nStatus  ACCEPTED', Empty: null, Count: 0 });
  expect(lines.map(stripVTControlCharacters)).toEqual(['Note   fine', '       Status  ACCEPTED', 'Count  0']);
});

test('no text brings a control character through, and JSON keeps its value', () => {
  const unit = fc
    .oneof(fc.integer({ min: 0, max: 0xa0 }), fc.constant(0x202e))
    .map((code) => String.fromCharCode(code));
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(oneLine(text) + safeJson({ [text]: text })).not.toMatch(/[\p{Cc}\u202e]/u);
      expect(JSON.parse(safeJson([text], 2))).toEqual([text]);
    }),
    { seed: 7 },
  );
});
