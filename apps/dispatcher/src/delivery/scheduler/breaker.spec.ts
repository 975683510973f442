import { Breaker, FAILURES_TO_OPEN } from './breaker';

function failing(times, breaker = new Breaker()) {
  for (let count = 0; count < times; count++) breaker.fail(0);
  return breaker;
}

test('it opens after twenty failures in a row, and an answer starts the count again', () => {
  const breaker = failing(FAILURES_TO_OPEN - 1);
  breaker.close();
  expect(failing(FAILURES_TO_OPEN - 1, breaker).isOpen).toBe(false);
  expect(failing(1, breaker).probeAt).toBe(5000);
});

test('each failed probe doubles the pause, up to five minutes', () => {
  const breaker = failing(FAILURES_TO_OPEN + 10);
  const pauses = Array.from({ length: 8 }, () => {
    const now = breaker.probeAt;
    breaker.fail(now);
    return (breaker.probeAt - now) / 1000;
  });
  expect(pauses).toEqual([10, 20, 40, 80, 160, 300, 300, 300]);
});
