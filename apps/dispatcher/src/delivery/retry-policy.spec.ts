import fc from 'fast-check';
import { FORMATS } from '../formats/formats';
import { afterAttempt } from './retry-policy';

function delays(policy, random = 0) {
  const found = [];
  for (let verdict; (verdict = afterAttempt(false, found.length + 1, policy, random)).status === 'RETRYING';)
    found.push(verdict.retryInSeconds);
  return found;
}

test('duro doubles from a second up to five minutes, three times by default', () => {
  expect(delays(FORMATS.duro)).toEqual([1, 2, 4]);
  expect(delays({ ...FORMATS.duro, maxRetries: 10 })).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 300]);
});

test('hopsule makes twelve attempts within a day, jitter included', () => {
  expect(delays(FORMATS.hopsule)).toEqual([5, 60, 300, 1800, 7200, 7200, 10800, 10800, 10800, 14400, 14400]);
  expect(delays(FORMATS.hopsule, 1).reduce((sum, delay) => sum + delay)).toBeLessThan(24 * 3600);
});

test('jitter adds up to a tenth, and never shortens a delay', () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 1, noNaN: true }), (random) => {
      const [first] = delays(FORMATS.duro, random);
      return first >= 1 && first <= 1.1;
    }),
    { seed: 1 },
  );
});
