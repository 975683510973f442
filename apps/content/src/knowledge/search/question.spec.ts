import { wordsToFind } from './question';

test.each([
  ['anodised heatsinks', undefined, 'anodised heatsinks'],
  ['CAN bus termination', undefined, 'CAN bus termination'],
  ['heatsink -glued', 'hybrid', 'heatsink -glued'],
  ['orders database', 'hybrid', 'orders or database'],
  ['which database to use', undefined, 'which or database or to'],
  ['M3 or "M4" screws?', undefined, 'M3 or M4 or screws'],
  ['tokens (related to file: src/auth/session.ts)', 'hybrid', 'tokens or auth or session'],
  ['decisions', 'hybrid', 'decisions'],
])('%j in mode %s looks for %j', (query, mode, words) => {
  expect(wordsToFind(query, mode)).toBe(words);
});
