import { createHmac, timingSafeEqual } from 'node:crypto';
import { errorCode } from '@countersign/contracts';

const csrfRefused = errorCode('CSRF_TOKEN_INVALID', 403, 'A request with the cookie lacks its x-csrf-token.');

/** Derived from the credential, so it needs no storage and suits no other sign-in. */
export const csrfTokenOf = (credentialHash: string): string =>
  createHmac('sha256', credentialHash).update('csrf').digest('base64url');

export function assertCsrfToken(given: string, credentialHash: string): void {
  const [actual, expected] = [Buffer.from(given), Buffer.from(csrfTokenOf(credentialHash))];
  if (actual.length === expected.length && timingSafeEqual(actual, expected)) return;
  throw csrfRefused('With the cookie, send the csrf_token of GET /auth/session in x-csrf-token.');
}
