import { assertNotNarrowedKey } from '../../access/policy/policy';
import { callerIn, inDays, NOW, policyWith } from '../../access/policy/policy.fixture';
import { signInExpiry } from './credential';
import { assertMayApproveDevice, needsNewPassword } from './restrictions';

const signIn = (method, viaSaml = false) => ({ kind: 'sign_in', method, viaSaml, expiresAt: inDays(1) });
const key = (expiresAt) => ({ kind: 'api_key', method: null, viaSaml: false, expiresAt });

test('a sign-in lasts 30 days, or 12 hours through SAML', () => {
  expect(signInExpiry('password', NOW)).toBe(inDays(30));
  expect(signInExpiry('saml', NOW)).toBe(inDays(0.5));
});

test.each([
  [null, signIn('link'), true],
  [null, key(null), true],
  ['hash', signIn('reset'), true],
  ['hash', signIn('link'), false],
  [null, signIn('device', true), false],
  [null, key(inDays(1)), false],
])('with the password %s and %j, a new password is asked for: %s', (passwordHash, credential, isAsked) => {
  expect(needsNewPassword({ passwordHash }, credential)).toBe(isAsked);
});

test('a device is approved by neither a device nor a key that expires', () => {
  expect(() => assertMayApproveDevice(signIn('password'))).not.toThrow();
  expect(() => assertMayApproveDevice(key(null))).not.toThrow();
  expect(() => assertMayApproveDevice(signIn('device'))).toThrow(/cannot approve another/);
  expect(() => assertMayApproveDevice(key(inDays(1)))).toThrow(/would outlast it/);
});

test('a narrowed key does not manage its holder’s account', () => {
  expect(() => assertNotNarrowedKey(callerIn(policyWith(), 'owner'))).not.toThrow();
  expect(() => assertNotNarrowedKey(callerIn(policyWith(), 'owner', ['library.read']))).toThrow(/narrowed/);
});
