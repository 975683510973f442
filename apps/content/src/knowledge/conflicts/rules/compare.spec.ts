import { compare, scopesOverlap } from './compare';

const COMMON = new Set('the a an is are be at for in on of to do we will'.split(' '));
const stem = (word) => (COMMON.has(word) ? undefined : word.replace(/s$/, ''));
const rulesBroken = (proposal, accepted, scopeKey = null) =>
  compare({ statement: proposal, scopeKey }, { statement: accepted, scopeKey }, stem).map(({ rule }) => rule);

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
])('%s, against: %s', (one, other, rules) => {
  expect(rulesBroken(one, other)).toEqual(rules);
  expect(rulesBroken(other, one)).toEqual(rules);
});

test('a shared scope stands in for a subject that neither statement names', () => {
  expect(rulesBroken('Use MySQL', 'Use PostgreSQL', 'database')).toEqual(['different_choice']);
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
