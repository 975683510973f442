import { callerIn, held, holding, inDays, NOW, policyWith } from '../policy/policy.fixture';
import { libraryAssignment, organizationAssignment, transferOwnership } from './member-changes';

const acme = policyWith({ lapsed: holding(held('editor', NOW)) });

test('an end date alone applies to the role that is held now', () => {
  expect(organizationAssignment(acme, { userId: 'editor', expiresAt: inDays(1) }, NOW)).toEqual(
    held('editor', inDays(1)),
  );
});

test('a null role makes a guest', () => {
  expect(organizationAssignment(acme, { userId: 'editor', roleId: null }, NOW)).toBeNull();
});

test.each([
  [{ userId: 'editor' }, /roleId is required/],
  [{ userId: 'editor', expiresAt: NOW }, /in the future/],
  [{ userId: 'lapsed', expiresAt: inDays(1) }, /needs a role/],
  [{ userId: 'editor', roleId: 'secret-reader' }, /one other library only/],
  [{ userId: 'stranger', roleId: 'viewer' }, /No member/],
])('the organization role %j is refused', (command, message) => {
  expect(() => organizationAssignment(acme, command, NOW)).toThrow(message);
});

test('a library’s own role is held only there, and Owner in no library', () => {
  const give = (roleId, libraryId) => libraryAssignment(acme, { userId: 'viewer', roleId, libraryId }, NOW);
  expect(give('secret-reader', 'secret')).toEqual(held('secret-reader'));
  expect(() => give('secret-reader', 'main')).toThrow(/one other library only/);
  expect(() => give('owner', 'main')).toThrow(/names Owner/);
});

test('an Owner who transfers ownership becomes an Admin', () => {
  expect(transferOwnership(acme, callerIn(acme, 'owner'), { userId: 'viewer' })).toEqual({
    newOwner: held('owner'),
    formerOwner: held('admin'),
  });
});

test.each([
  ['admin', null, 'viewer', /Only an Owner/],
  ['owner', ['roles.assign'], 'viewer', /narrowed key/],
  ['owner', null, 'owner', /another member/],
])('%s, with a key narrowed to %j, cannot transfer it to %s', (from, narrowedTo, userId, message) => {
  expect(() => transferOwnership(acme, callerIn(acme, from, narrowedTo), { userId })).toThrow(message);
});
