import { releasable } from './release-order';

const held = (key, more) => ({
  key,
  subjectId: key[0],
  sequence: null,
  lastSequence: 0,
  isRipe: false,
  isInLine: true,
  ...more,
});
const released = (...events) => releasable(events).map(({ key }) => key);

test('numbered changes go up to the first gap', () => {
  const numbered = (key, sequence) => held(key, { sequence, lastSequence: 1 });
  expect(
    released(
      numbered('a2', 2),
      numbered('a2 too', 2),
      numbered('a3', 3),
      numbered('a5', 5),
      numbered('b3', 3),
    ),
  ).toEqual(['a2', 'a2 too', 'a3']);
});

test('a gap that is never filled is passed over in the end', () => {
  expect(released(held('a5', { sequence: 5, isRipe: true }), held('a6', { sequence: 6 }))).toEqual([
    'a5',
    'a6',
  ]);
});

test('an event in its window holds up only what is in line behind it', () => {
  const ripe = { isRipe: true };
  expect(
    released(held('a1'), held('a2', ripe), held('a3', { ...ripe, isInLine: false }), held('b1', ripe)),
  ).toEqual(['a3', 'b1']);
});
