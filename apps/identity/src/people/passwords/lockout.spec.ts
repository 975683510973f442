import { counterName, lockedOut, SIGN_IN_SCOPE, windowEnd } from './lockout';

const now = '2030-01-01T00:00:00.000Z';

test('an address has one count whatever its case, and another in each scope', () => {
  const name = counterName({ scope: 'acme', email: 'user@example.com' });
  expect(counterName({ scope: 'acme', email: 'User@Example.com' })).toBe(name);
  expect(counterName({ scope: SIGN_IN_SCOPE, email: 'user@example.com' })).not.toBe(name);
});

test.each([
  [now, 900],
  ['2030-01-01T00:14:58.500Z', 2],
  ['2030-01-01T00:15:00.000Z', 1],
])('at %s, a lock-out asks for a wait of %i s', (at, retryAfter) => {
  const refusal = lockedOut(windowEnd(now), at);
  expect(refusal.data.code).toBe('TOO_MANY_ATTEMPTS');
  expect(refusal.message).toContain(`in ${retryAfter} s`);
});
