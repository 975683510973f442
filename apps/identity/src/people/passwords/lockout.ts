import { errorCode, type Problem } from '@countersign/contracts';

export const MAX_FAILURES = 10;
const WINDOW_MS = 15 * 60_000;

const tooManyAttempts = errorCode(
  'TOO_MANY_ATTEMPTS',
  429,
  'Too many wrong passwords were tried for the address.',
);

/** What is counted together. Each organization is a scope of its own, so one cannot lock a person out of another. */
export interface LockoutKey {
  scope: string;
  email: string;
}

/** Signing in has one count of wrong passwords for an address, whichever organization is named. */
export const SIGN_IN_SCOPE = 'sign-in';

export const counterName = ({ scope, email }: LockoutKey): string => `${scope} ${email.toLowerCase()}`;

/** The first failure opens the window, and later ones do not extend it. */
export const windowEnd = (now: string): string => new Date(Date.parse(now) + WINDOW_MS).toISOString();

export function lockedOut(until: string, now: string): Problem {
  const retryAfter = Math.max(1, Math.ceil((Date.parse(until) - Date.parse(now)) / 1000));
  return tooManyAttempts(`Too many wrong passwords; try again in ${retryAfter} s.`, { retryAfter });
}
