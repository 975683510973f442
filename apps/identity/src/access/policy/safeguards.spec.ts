import { storiesOf } from '@countersign/testing';
import { actor, customRole, held, holding, inDays, NOW, policyWith } from './policy.fixture';
import { enforceSafeguards, seatUsageIn } from './safeguards';

const given = (before) => storiesOf({ initialState: before, evolve: (state) => state })();

/** The safeguards record nothing, so a change that they allow has no events. */
const change = (by, members, roles) => (before) => {
  enforceSafeguards(
    before,
    { ...before, members: { ...before.members, ...members }, roles: roles ?? before.roles },
    by,
    NOW,
  );
  return [];
};

describe('escalation', () => {
  test('people grant what they hold, and no more', () => {
    given(policyWith())
      .when(change(actor('editor'), { viewer: holding('editor') }))
      .thenEvents();
    given(policyWith())
      .when(change(actor('viewer'), { viewer: holding('editor') }))
      .thenRefused('FORBIDDEN', /you do not hold/);
  });

  test('a narrowed key holds only what it lists', () => {
    given(policyWith())
      .when(change(actor('owner', ['roles.assign']), { viewer: holding('editor') }))
      .thenRefused('FORBIDDEN', /you do not hold/);
  });

  test('only an Owner makes or unmakes an Owner', () => {
    given(policyWith())
      .when(change(actor('admin'), { viewer: holding('owner') }))
      .thenRefused('FORBIDDEN', /Only an Owner/);
    given(policyWith({ second: holding('owner') }))
      .when(change(actor('admin'), { second: holding('viewer') }))
      .thenRefused('FORBIDDEN', /Only an Owner/);
  });

  test('lifting an override is a grant, and the refusal does not name a hidden library', () => {
    given(policyWith({ admin: holding('admin', { secret: held('barred') }) }))
      .when(change(actor('admin'), { admin: holding('admin') }))
      .thenRefused('FORBIDDEN', /one of the libraries/);
  });

  test('editing a role is a grant to its holders', () => {
    const { roles } = policyWith({}, { roles: [customRole('qa', ['components.create'])] });
    given(policyWith({ tester: holding('qa') }, { roles: [customRole('qa', [])] }))
      .when(change(actor('viewer'), {}, roles))
      .thenRefused('FORBIDDEN', /components/);
  });
});

describe('expiry', () => {
  const withTemporaryAdmin = policyWith({ admin: holding(held('admin', inDays(2))) });

  test('a grant may last as long as its granter’s own role, and no longer', () => {
    given(withTemporaryAdmin)
      .when(change(actor('admin'), { newcomer: holding(held('editor', inDays(2))) }))
      .thenEvents();
    given(withTemporaryAdmin)
      .when(change(actor('admin'), { newcomer: holding('editor') }))
      .thenRefused('FORBIDDEN', new RegExp(`at ${inDays(2)}`));
  });

  test('putting an end date on an override grants what comes after it', () => {
    given(policyWith({ editor: holding('editor', { main: held('barred') }) }))
      .when(change(actor('viewer'), { editor: holding('editor', { main: held('barred', inDays(1)) }) }))
      .thenRefused('FORBIDDEN', new RegExp(`at ${inDays(1)}`));
  });
});

describe('the last Owner', () => {
  test.each([actor('owner'), null])('is not demoted by %j', (by) => {
    given(policyWith())
      .when(change(by, { owner: holding('admin') }))
      .thenRefused('MUST_HAVE_OWNER');
  });

  test('may step down for another', () => {
    given(policyWith())
      .when(change(actor('owner'), { owner: holding('admin'), admin: holding('owner') }))
      .thenEvents();
  });

  test('has no end date', () => {
    given(policyWith())
      .when(change(actor('owner'), { owner: holding(held('owner', inDays(1))) }))
      .thenRefused('VALIDATION_FAILED', /does not expire/);
  });
});

describe('seats', () => {
  const full = policyWith({}, { seatCap: 4 });

  test.each([holding('viewer'), holding(null, { main: held('editor') })])(
    '%j needs a free seat',
    (newcomer) => {
      given(full).when(change(null, { newcomer })).thenRefused('SEAT_LIMIT_REACHED');
    },
  );

  test('a guest who only reads needs none', () => {
    given(full)
      .when(change(null, { guest: holding(null, { main: held('viewer') }) }))
      .thenEvents();
  });

  test('over the cap, a change that takes no further seat is allowed', () => {
    given(policyWith({}, { seatCap: 2 }))
      .when(change(null, { viewer: holding('editor') }))
      .thenEvents();
  });

  test('an expired role frees its seat', () => {
    const policy = policyWith({ temporary: holding(held('editor', inDays(1)), { main: held('viewer') }) });
    expect(seatUsageIn(policy, NOW)).toEqual({ seatsUsed: 5, freeGuests: 0 });
    expect(seatUsageIn(policy, inDays(1))).toEqual({ seatsUsed: 4, freeGuests: 1 });
  });
});
