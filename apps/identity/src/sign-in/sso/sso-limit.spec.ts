import { held, holding, inDays, NOW, policyWith } from '../../access/policy/policy.fixture';
import { isWithinSsoLimit } from './sso-limit';

const signsIn = (policy, configurerId, at = NOW) =>
  Object.keys(policy.members).filter((userId) => isWithinSsoLimit(policy, configurerId, userId, at));

test('a provider signs in those with no more access than whoever set it up', () => {
  expect(signsIn(policyWith(), 'owner')).toEqual(['owner', 'admin', 'editor', 'viewer']);
  expect(signsIn(policyWith(), 'admin')).toEqual(['admin', 'editor', 'viewer']);
});

test('it signs in nobody who can enter a library that is closed to that person', () => {
  const barred = { secret: held('barred') };
  expect(
    signsIn(policyWith({ admin: holding('admin', barred), viewer: holding('viewer', barred) }), 'admin'),
  ).toEqual(['admin', 'viewer']);
});

test('it signs in nobody once that person may no longer configure it', () => {
  expect(signsIn(policyWith(), 'editor')).toEqual([]);
  expect(signsIn(policyWith({ admin: holding(held('admin', inDays(1))) }), 'admin', inDays(1))).toEqual([]);
});
