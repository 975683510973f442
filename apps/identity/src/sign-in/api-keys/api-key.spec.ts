import { storiesOf } from '@countersign/testing';
import { accessOf } from '../../access/policy/policy';
import { callerIn, held, holding, inDays, NOW, policyWith } from '../../access/policy/policy.fixture';
import { assertMayRevokeKey, evolve, initialState, isKeyUsable, newApiKey, revokeKey } from './api-key';

const given = storiesOf({ initialState, evolve });

const acme = policyWith({ guest: holding(null, { main: held('editor') }) });
const signIn = { kind: 'sign_in', viaSaml: false, expiresAt: inDays(1) };
const expiringKey = { ...signIn, kind: 'api_key' };
const make = (input, caller = callerIn(acme, 'editor'), credential = signIn) =>
  newApiKey({ name: 'CI', ...input }, caller, credential, NOW);
const issued = (input) => ({ type: 'ApiKeyIssued', ...make(input) });

test('a key has its maker’s whole access, and outlasts their sign-in', () => {
  expect(make({})).toEqual({
    userId: 'editor',
    name: 'CI',
    permissions: null,
    view: 'working',
    expiresAt: null,
  });
});

test('a key made with a key is no wider, and lasts no longer', () => {
  const narrowed = callerIn(acme, 'editor', ['components.read']);
  expect(make({}, narrowed, expiringKey)).toMatchObject({
    permissions: ['components.read'],
    expiresAt: inDays(1),
  });
  expect(() => make({ permissions: ['components.create'] }, narrowed)).toThrow(/you do not hold/);
  expect(() => make({ expiresAt: inDays(2) }, narrowed, expiringKey)).toThrow(/outlasts it/);
});

test('a key with the released view makes only its like', () => {
  const editor = callerIn(acme, 'editor');
  const fixed = { ...editor, access: { ...editor.access, keyView: 'released' } };
  expect(make({}, fixed)).toMatchObject({ view: 'released' });
  expect(() => make({ view: 'working' }, fixed)).toThrow(/has the released view/);
});

test('holding a permission in one library is enough', () => {
  const permissions = ['components.create'];
  expect(make({ permissions }, callerIn(acme, 'guest'))).toMatchObject({ permissions });
  expect(() => make({ permissions }, callerIn(acme, 'viewer'))).toThrow(/you do not hold/);
});

test('single sign-on makes no key', () => {
  expect(() => make({}, undefined, { ...signIn, viaSaml: true })).toThrow(/Single sign-on/);
});

test('a key works until it expires', () => {
  const { state } = given(issued({ expiresAt: inDays(1) }));
  expect([NOW, inDays(1)].map((at) => isKeyUsable(state, at))).toEqual([true, false]);
});

test('a key is revoked once', () => {
  const revoked = { type: 'ApiKeyRevoked', userId: 'editor' };
  given(issued({})).when(revokeKey).thenEvents(revoked);
  given(issued({}), revoked).when(revokeKey).thenEvents();
  expect(isKeyUsable(given(issued({}), revoked).state, NOW)).toBe(false);
});

test('an Owner’s key is revoked by an Owner, or by itself', () => {
  const revokeAs = (caller, keyId) => () => assertMayRevokeKey(caller, keyId, accessOf(acme, 'owner', NOW));
  const narrowed = callerIn(acme, 'owner', ['organization.api_keys.manage']);
  expect(revokeAs(callerIn(acme, 'owner'), 'other')).not.toThrow();
  expect(revokeAs(narrowed, narrowed.credentialId)).not.toThrow();
  expect(revokeAs(narrowed, 'other')).toThrow(/Only an Owner/);
  expect(revokeAs(callerIn(acme, 'admin'), 'other')).toThrow(/Only an Owner/);
});
