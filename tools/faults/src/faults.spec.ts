import { Random } from '@countersign/testing';
import { deckOf, roundsOf } from './faults';

const namesIn = (faults) => faults.map(({ name }) => name);
const dealt = (seed, together) => roundsOf(3, together, new Random(seed)).take(30).toArray();

test('the seed decides the rounds', () => {
  expect(dealt('a', 5).map(namesIn)).toEqual(dealt('a', 5).map(namesIn));
  expect(dealt('a', 5).map(namesIn)).not.toEqual(dealt('b', 5).map(namesIn));
});

test.each([1, 2, 5, 13])('rounds of up to %i have every fault once before any twice', (together) => {
  const [rounds, deck] = [dealt('a', together), deckOf(3, new Random('a'))];
  expect(namesIn(rounds.flat().slice(0, deck.length)).sort()).toEqual(namesIn(deck).sort());
  for (const round of rounds) {
    expect(round.length).toBeLessThanOrEqual(together);
    expect(new Set(round.map(({ target }) => target)).size).toBe(round.length);
  }
});
