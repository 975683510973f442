import { safeName } from './safe-name';

test.each([
  ['Zeichnung für 基板 (rev B).pdf', 'Zeichnung für 基板 (rev B).pdf'],
  ['../a\\b: "c"?', '_._a_b_ _c__'],
  ['line\r\nbreak', 'line__break'],
  ['invoice\u202Efdp.exe', 'invoice_fdp.exe'],
  ['NUL.txt', '_NUL.txt'],
  ['console.txt', 'console.txt'],
  ['-rf.', '_rf_'],
  [`${'図'.repeat(250)}.step`, `${'図'.repeat(78)}.step`],
])('%j is saved as %j', (name, saved) => expect(safeName(name)).toBe(saved));
