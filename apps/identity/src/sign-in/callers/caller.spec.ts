import { actor, held, holding, inDays, NOW, policyWith } from '../../access/policy/policy.fixture';
import { BEYOND_SSO_LIMIT } from '../sso/sso-limit';
import { callerFrom } from './caller';

const acme = policyWith({ guest: holding(null, { main: held('viewer', inDays(1)) }) });
const holder = (userId, ssoConfigurerId = null) => ({
  ...actor(userId),
  credentialId: 'credential',
  organizationId: 'acme',
  ssoConfigurerId,
});

test('a guest reaches only their own libraries, by id or by slug', () => {
  expect(
    callerFrom(acme, holder('guest'), { organization: '@Acme', library: '@ACME/main' }, NOW),
  ).toMatchObject({ libraryIds: ['main'], libraryId: 'main' });
  expect(() => callerFrom(acme, holder('guest'), { library: 'secret' }, NOW)).toThrow(/No library/);
});

test('a credential opens one organization', () => {
  expect(() => callerFrom(acme, holder('owner'), { organization: '@other' }, NOW)).toThrow(/No organization/);
});

test('it stops working when its holder’s last role expires', () => {
  expect(() => callerFrom(acme, holder('guest'), {}, inDays(1))).toThrow(/no longer has a role/);
});

test('single sign-on is checked against its limit at each request', () => {
  expect(callerFrom(acme, holder('editor', 'admin'), {}, NOW).userId).toBe('editor');
  expect(() => callerFrom(acme, holder('owner', 'admin'), {}, NOW)).toThrow(BEYOND_SSO_LIMIT);
});
