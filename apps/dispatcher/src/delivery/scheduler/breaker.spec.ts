import { Breaker, FAILURES_TO_OPEN } from './breaker';

function failing(times, breaker = new Breaker(), kind = 'down', isUntried = true) {
  for (let count = 0; count < times; count++) breaker.learn(kind, isUntried, 0);
  return breaker;
}

/** The pauses after eight probes that fail, in seconds. */
function pausesAfter(kind, isUntried, of) {
  const breaker = failing(FAILURES_TO_OPEN + 10);
  return Array.from({ length: 8 }, () => {
    const now = breaker[of];
    breaker.learn(kind, isUntried, now);
    return (breaker[of] - now) / 1000;
  });
}

test('it opens after twenty failures in a row, and an answer starts the count again', () => {
  const breaker = failing(FAILURES_TO_OPEN - 1);
  breaker.learn('refused', true, 0);
  expect(failing(FAILURES_TO_OPEN - 1, breaker).isOpen).toBe(false);
  expect(failing(1, breaker).nextProbeAt).toBe(5000);
});

test('a 500 counts only on a delivery’s first attempt', () => {
  expect(failing(100, new Breaker(), 'error', false).isOpen).toBe(false);
  expect(failing(FAILURES_TO_OPEN, new Breaker(), 'error', true).isOpen).toBe(true);
});

test('each failed probe doubles the pause, up to five minutes', () => {
  expect(pausesAfter('down', true, 'nextProbeAt')).toEqual([10, 20, 40, 80, 160, 300, 300, 300]);
  expect(pausesAfter('down', false, 'latestProbeAt')).toEqual([10, 20, 40, 80, 160, 300, 300, 300]);
});

test('an untried delivery keeps its short pause until one has found the endpoint down', () => {
  expect(pausesAfter('down', false, 'nextProbeAt')).toEqual(Array(8).fill(5));
  expect(pausesAfter('error', true, 'nextProbeAt')).toEqual(Array(8).fill(5));
});
