import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { compare } from './compare';

function measure(set) {
  const pairs = parse(readFileSync(new URL(`pairs/${set}.csv`, import.meta.url)), { columns: true });
  const counts = { found: 0, missed: 0, falseAlarms: 0, leftAlone: 0 };
  for (const pair of pairs) {
    const side = (name) => ({ statement: pair[name], scopeKey: pair[`${name}_scope`] || null });
    const isFlagged = compare(side('proposed'), side('accepted')).length > 0;
    if (pair.conflict === 'yes') counts[isFlagged ? 'found' : 'missed']++;
    else counts[isFlagged ? 'falseAlarms' : 'leftAlone']++;
  }
  return counts;
}

// docs/conflicts.md reports these. Never adjust a rule to a held-out pair.
test.each([
  ['tuning', { found: 72, missed: 5, falseAlarms: 1, leftAlone: 75 }],
  ['held-out', { found: 27, missed: 3, falseAlarms: 1, leftAlone: 29 }],
])('the rules score on the %s pairs as documented', (set, counts) => {
  expect(measure(set)).toEqual(counts);
});
