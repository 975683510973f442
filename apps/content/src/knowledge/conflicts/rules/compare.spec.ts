import { AcceptedDecisions, compare, scopesOverlap } from './compare';

const rulesBroken = (proposal, accepted, scopeKey = null) =>
  compare({ statement: proposal, scopeKey }, { statement: accepted, scopeKey }).map(({ rule }) => rule);

test.each([
  ['Never use MongoDB', 'Use MongoDB for sessions', ['negation']],
  ['Boards are red. We won’t ship samples.', 'We ship samples', ['negation']],
  ['Do not disable the watchdog timer', 'Enable the watchdog timer', []],
  ['Never supply the sensor with 5 V', 'Supply the sensor with 3.3 V', []],
  ['The delay is 0.1 s', 'The delay is 100 ms', []],
  ['The delay is 1,500 ms', 'The delay is 2 seconds', ['different_value']],
  ['The delay must not exceed 2 s', 'The delay is 1 s', []],
  ['The delay must not exceed 2 s', 'The delay is 3 s', ['different_value']],
  ['Storage is rated to -40 °C', 'Storage is rated to 40 °C', ['different_value']],
  ['Use TLS 1.2', 'Use TLS 1.3', ['different_value']],
  ['Use C++ for drivers', 'Use C for drivers', ['different_choice']],
  ['Use Rust', 'Use PostgreSQL', []],
  ['Do not use RDS for databases', 'Use RDS instead of provisioned EC2 databases', ['negation']],
  ['Replace Jenkins with Buildkite for builds', 'Do not use Jenkins for builds', []],
  ['Use lead-free solder', 'Use leaded solder', ['negation']],
  ['Boards must comply with RoHS', 'Boards must comply with REACH', []],
  ['Orders are stored in MongoDB', 'Use PostgreSQL as the database for orders', ['different_choice']],
  ['Internal traffic is logged', 'External traffic is logged', []],
  ['Only owners may invite people', 'Editors may invite people', ['different_choice']],
  ['Reviews are optional for drafts', 'Drafts may be reviewed', []],
  ['The input takes between 9 and 15 V', 'The input takes 24 V', ['different_value']],
])('%s, against: %s', (one, other, rules) => {
  expect(rulesBroken(one, other)).toEqual(rules);
  expect(rulesBroken(other, one)).toEqual(rules);
});

test('a shared scope stands in for a subject that neither statement names', () => {
  expect(rulesBroken('Use MySQL', 'Use PostgreSQL', 'database')).toEqual(['different_choice']);
});

test('Decision sections are compared, and the reason quotes them', () => {
  const accepted = {
    statement: 'Database for orders',
    section: 'Chosen option: "PostgreSQL", because we know it.',
    scopeKey: null,
  };
  const proposal = {
    statement: 'Scaling',
    section: 'Load has doubled.\nWe will use MongoDB for orders.',
    scopeKey: null,
  };
  expect(compare(proposal, accepted)).toEqual([
    {
      rule: 'different_choice',
      explanation: expect.stringMatching(/picks “MongoDB”.*section says: “use MongoDB for orders”/),
    },
  ]);
});

test('among many decisions of one wording, the one on the same subject is found', () => {
  const decisions = new AcceptedDecisions();
  for (let at = 0; at < 300; at++) decisions.add({ statement: `Use glue for part_${at}`, scopeKey: null });
  const found = decisions.contradictedBy({ statement: 'Never use glue for part_299', scopeKey: null });
  expect([...found.keys()]).toMatchObject([{ statement: 'Use glue for part_299' }]);
});

test.each([
  [null, 'power', true],
  ['Power', 'power/logic', true],
  ['power.logic', 'power', true],
  ['power', 'powertrain', false],
  ['power/motor', 'power/logic', false],
])('the scopes %s and %s overlap: %s', (one, other, expected) => {
  expect(scopesOverlap(one, other)).toBe(expected);
});
