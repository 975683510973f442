import { storiesOf } from '@countersign/testing';
import { actor, holding, inDays, NOW, policyWith } from '../../access/policy/policy.fixture';
import { assertInviterStillEntitled, assertPending, mayStartSeparateAccount } from './acceptance';
import { evolve, initialState, invite, involves, revokeInvitation, statusOf } from './invitation';

const given = storiesOf({ initialState, evolve });

/** Stories are told of the actor `author`. */
const acme = policyWith({ author: holding('admin') });
const inviting =
  (input, by = 'author') =>
  () =>
    invite(acme, { ...actor(by), apiKeyId: null }, input, NOW);
const invited = {
  type: 'PersonInvited',
  roleId: 'editor',
  libraries: [],
  accessExpiresAt: null,
  expiresAt: inDays(7),
  apiKeyId: null,
};
const inMain = { libraryId: 'main', roleId: 'viewer' };

describe('inviting', () => {
  test('an invitation lasts seven days', () => {
    given()
      .when(inviting({ roleId: 'editor' }))
      .thenEvents(invited);
    expect([inDays(6), inDays(7)].map((at) => statusOf(given(invited).state, at))).toEqual([
      'pending',
      'expired',
    ]);
  });

  test('it ends no later than the access that it gives', () => {
    given()
      .when(inviting({ roleId: 'editor', accessExpiresAt: inDays(2) }))
      .thenEvents({ ...invited, accessExpiresAt: inDays(2), expiresAt: inDays(2) });
  });

  test.each([
    [{}, 'VALIDATION_FAILED', /roleId is required/],
    [{ roleId: 'editor', expiresAt: inDays(31) }, 'VALIDATION_FAILED', /within 30 days/],
    [{ roleId: 'editor', expiresAt: NOW }, 'VALIDATION_FAILED', /in the future/],
    [{ roleId: 'owner', accessExpiresAt: inDays(1) }, 'VALIDATION_FAILED', /does not expire/],
    [{ libraries: [inMain, inMain] }, 'VALIDATION_FAILED', /twice/],
    [{ libraries: [{ ...inMain, libraryId: 'other' }] }, 'library_not_found', /other/],
    [{ roleId: 'owner' }, 'FORBIDDEN', /Only an Owner/],
  ])('%j is refused', (input, code, message) => {
    given().when(inviting(input)).thenRefused(code, message);
  });

  test('it needs the permission to invite', () => {
    given()
      .when(inviting({ roleId: 'viewer' }, 'viewer'))
      .thenRefused('FORBIDDEN', /users.invite/);
  });
});

describe('revoking', () => {
  const revoked = { type: 'InvitationRevoked' };

  test('an invitation is revoked once, and not after it was accepted', () => {
    given(invited).when(revokeInvitation).thenEvents(revoked);
    given(invited, revoked).when(revokeInvitation).thenEvents();
    given(invited, { type: 'InvitationAccepted', userId: 'user' })
      .when(revokeInvitation)
      .thenRefused('INVALID_TRANSITION');
  });

  test('it depends on its inviter, its roles and its libraries', () => {
    const { state } = given({ ...invited, libraries: [inMain] });
    expect(
      ['author', 'editor', 'viewer', 'main', 'secret', 'admin'].filter((id) => involves(state, id)),
    ).toEqual(['author', 'editor', 'viewer', 'main']);
  });
});

describe('accepting', () => {
  const accepting =
    (policy, key, at = NOW) =>
    (invitation) => {
      assertPending(invitation, at);
      assertInviterStillEntitled(policy, invitation, key, at);
      return [];
    };
  const key = { permissions: null, revokedAt: null, expiresAt: null };

  test('an invitation is accepted only while it is pending', () => {
    given(invited).when(accepting(acme, key)).thenEvents();
    given(invited)
      .when(accepting(acme, key, inDays(7)))
      .thenRefused('invitation_not_found', /expired/);
  });

  test('it lapses with its inviter’s role or key', () => {
    given(invited)
      .when(accepting(policyWith({ author: holding('viewer') })))
      .thenRefused('INVITATION_LAPSED');
    given(invited)
      .when(accepting(acme, { ...key, revokedAt: NOW }))
      .thenRefused('INVITATION_LAPSED');
  });

  test('a lack of seats is reported as that', () => {
    given(invited)
      .when(accepting(policyWith(acme.members, { seatCap: 5 })))
      .thenRefused('SEAT_LIMIT_REACHED');
  });

  test('only the mailed link starts a second account under a proven address', () => {
    expect(mayStartSeparateAccount([{ isVerified: false }], false)).toBe(true);
    expect(mayStartSeparateAccount([{ isVerified: true }], false)).toBe(false);
    expect(mayStartSeparateAccount([{ isVerified: true }], true)).toBe(true);
  });
});
