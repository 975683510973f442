import { RequestRate } from './request-rate';

function admitted(rate, credential, now, tries = 1000) {
  let count = 0;
  try {
    for (; count < tries; count++) rate.admit(credential, now);
  } catch ({ data }) {
    return { count, retryAfter: data.retryAfter };
  }
}

test.each([1, 7, 60, 900])(
  'a burst of %i is admitted, and the next waits as long as it is told',
  (perMinute) => {
    const rate = new RequestRate(perMinute);
    const { count, retryAfter } = admitted(rate, 'key', 1234.5);
    expect([count, retryAfter]).toEqual([perMinute, Math.ceil(60 / perMinute)]);
    expect(admitted(rate, 'key', 1234.5 + retryAfter * 1000).count).toBeGreaterThan(0);
  },
);

test('credentials do not share a bucket, a sweep forgets no debt, and idleness saves up one minute at most', () => {
  const rate = new RequestRate(10);
  admitted(rate, 'busy', 30_000);
  expect(admitted(rate, 'other', 30_000).count).toBe(10);
  expect(admitted(rate, 'busy', 60_000).count).toBe(5);
  expect(admitted(rate, 'busy', 9_000_000).count).toBe(10);
});
