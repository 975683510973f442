import { readFileSync } from 'node:fs';
import { Tenant } from '@countersign/testing';
import { parse } from 'csv-parse/sync';
import { decide, draft } from './steps';

/** A set takes hundreds of requests, one after another. */
const PATIENCE_MS = 300_000;

/** Puts each model-labelled pair through the API on its own, and counts the outcomes. */
async function measure(set) {
  const { api } = await Tenant.create();
  const pairs = parse(readFileSync(new URL(`conflict-pairs/${set}.csv`, import.meta.url)), { columns: true });
  const counts = { found: 0, missed: 0, falseAlarms: 0, leftAlone: 0 };
  for (const pair of pairs) {
    const accepted = await decide(api, pair.accepted, { scope_key: pair.accepted_scope });
    const proposal = await draft(api, pair.proposed, { scope_key: pair.proposed_scope });
    const isFlagged = (await api.ok('GET', `/conflicts?decision_id=${proposal.id}`)).total > 0;
    await api.ok('POST', '/decisions/deprecate', { id: accepted.id });
    if (pair.conflict === 'yes') counts[isFlagged ? 'found' : 'missed']++;
    else counts[isFlagged ? 'falseAlarms' : 'leftAlone']++;
  }
  return counts;
}

// docs/conflicts.md reports these. Never adjust a rule to a held-out pair.
test.each([
  ['tuning', { found: 27, missed: 3, falseAlarms: 0, leftAlone: 30 }],
  ['held-out', { found: 10, missed: 5, falseAlarms: 0, leftAlone: 15 }],
])(
  'the rules score on the %s pairs as documented',
  async (set, counts) => {
    expect(await measure(set)).toEqual(counts);
  },
  PATIENCE_MS,
);
