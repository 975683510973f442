import { storiesOf } from '@countersign/testing';
import { evolve, expireMemberRole, initialState, setMemberRole } from './member';

const given = storiesOf({ initialState, evolve });

const [noon, justBefore] = ['2030-01-02T12:00:00.000Z', '2030-01-02T11:59:59.999Z'];
const editor = { roleId: 'editor', expiresAt: null };
const untilNoon = { roleId: 'editor', expiresAt: noon };
const joined = (role) => ({ type: 'MemberJoined', userId: 'user', role });

test('a new role names the one that it replaces', () => {
  const role = { roleId: 'viewer', expiresAt: null };
  given(joined(editor))
    .when((member) => setMemberRole(member, 'user', role))
    .thenEvents({ type: 'MemberRoleSet', userId: 'user', role, previousRoleId: 'editor' });
});

test('the same role is no change, unless its end date differs', () => {
  given(joined(editor))
    .when((member) => setMemberRole(member, 'user', { ...editor }))
    .thenEvents();
  given(joined(editor))
    .when((member) => setMemberRole(member, 'user', untilNoon))
    .thenEvents({ type: 'MemberRoleSet', userId: 'user', role: untilNoon, previousRoleId: 'editor' });
});

test('a role expires at its end date, not before, and once', () => {
  const expired = { type: 'MemberRoleExpired', userId: 'user', previousRoleId: 'editor' };
  given(joined(untilNoon))
    .when((member) => expireMemberRole(member, justBefore))
    .thenEvents();
  given(joined(untilNoon))
    .when((member) => expireMemberRole(member, noon))
    .thenEvents(expired);
  given(joined(untilNoon), expired)
    .when((member) => expireMemberRole(member, noon))
    .thenEvents();
});

test('someone who is removed and joins again has only the new role', () => {
  const removed = { type: 'MemberRemoved', userId: 'user' };
  expect(given(joined(editor), removed).state).toMatchObject({
    userId: 'user',
    role: null,
    isPresent: false,
  });
  expect(given(joined(editor), removed, joined(null)).state).toMatchObject({ role: null, isPresent: true });
});
