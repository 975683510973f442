import fc from 'fast-check';
import { FORMAT_RULES } from '../../subscriptions/webhooks/format-rules';
import { retryAfterOf } from './answers';
import { afterFailure, PATIENCE_MS } from './retry-policy';

function delays(policy, random = 0) {
  const found = [];
  for (let next = { retriesSpent: 0 }; (next = afterFailure(next, policy, random)).status === 'RETRYING';)
    found.push(next.retryInSeconds);
  return found;
}

test('duro doubles from a second up to five minutes, three times by default', () => {
  expect(delays(FORMAT_RULES.duro)).toEqual([1, 2, 4]);
  expect(delays({ ...FORMAT_RULES.duro, maxRetries: 10 })).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 300]);
});

test('duro_legacy goes from five seconds to four hours', () => {
  expect(delays(FORMAT_RULES.duro_legacy)).toEqual([5, 30, 120, 600, 1800, 3600, 7200, 14400]);
});

test.each(['hopsule', 'standard'])('%s makes twelve attempts within a day, jitter included', (format) => {
  expect(delays(FORMAT_RULES[format])).toEqual([
    5, 60, 300, 1800, 7200, 7200, 10800, 10800, 10800, 14400, 14400,
  ]);
  expect(delays(FORMAT_RULES[format], 1).reduce((sum, delay) => sum + delay)).toBeLessThan(24 * 3600);
});

test('jitter adds up to a tenth, and never shortens a delay', () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 1, noNaN: true }), (random) => {
      const [first] = delays(FORMAT_RULES.duro, random);
      return first >= 1 && first <= 1.1;
    }),
    { seed: 1 },
  );
});

test.each([
  ['120', 120],
  ['2.5', 2.5],
  ['0', 1],
  ['99999999999999999999', 3600],
  ['Tue, 01 Jan 2030 00:00:30 GMT', 30],
  ['Mon, 31 Dec 2029 00:00:00 GMT', 1],
  ['-5', 1],
  ['soon', 1],
])('Retry-After: %s makes the first delay %d s', (header, seconds) => {
  const retryAfter = retryAfterOf({
    responseHeaders: { 'retry-after': header },
    attemptedAt: '2030-01-01T00:00:00Z',
    responseTimeMs: 0,
  });
  expect(afterFailure({ retriesSpent: 0, retryAfter }, FORMAT_RULES.duro, 0).retryInSeconds).toBe(seconds);
});

test('an excused failure spends no retry, even the last, for up to 24 hours', () => {
  const after = (excusedForMs) =>
    afterFailure({ retriesSpent: 3, hasExcuse: true, excusedForMs }, FORMAT_RULES.duro, 0);
  expect(after(PATIENCE_MS - 1)).toMatchObject({ status: 'RETRYING', retriesSpent: 3 });
  expect(after(24 * 3_600_000).status).toBe('FAILED');
});
