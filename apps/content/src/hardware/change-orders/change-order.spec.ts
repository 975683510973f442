import { storiesOf } from '@countersign/testing';
import { BUILT_IN_CATEGORY } from '../categories/category';
import { initialState as blankComponent } from '../components/component';
import { DEFAULT_RULES } from '../library-rules/library-rules';
import { BUILT_IN_STATUSES, builtInStatus } from '../statuses/status';
import { evolve, initialState } from './change-order';
import { draft, edit } from './drafting';
import { fingerprintOf } from './fingerprint';
import { addItems } from './items';
import { applyItem, hold, release, reset, resume, submit, withdraw } from './lifecycle';
import { assertMayArchive, assertMayReset } from './ownership';
import { castVote, replaceReviewer, retractVote } from './review';
import { planStages, setReviewers } from './stages';
import { problemsOf } from './validation';

const given = storiesOf({ initialState, evolve });
const { policy } = DEFAULT_RULES;
const everyone = new Set(['author', 'a', 'b', 'c', 'd', 'admin']);

const component = (id, phase = 'Design', more = {}) => ({
  ...blankComponent,
  id,
  cpn: id,
  libraryId: 'library',
  version: 3,
  phase,
  statusId: builtInStatus(phase).id,
  ...more,
});
const around = (components = [], more = {}) => ({
  components: new Map(components.map((each) => [each.id, each])),
  statuses: BUILT_IN_STATUSES,
  policy,
  approvers: everyone,
  categories: new Map([[BUILT_IN_CATEGORY.id, BUILT_IN_CATEGORY]]),
  reservations: new Map(),
  governing: [],
  statements: new Map(),
  ...more,
});

const then = (history, decide) => [...history, ...decide(given(history).state)];
const drafted = (orderType = 'ECO', template) =>
  draft({ con: 'ECO-001', orderType, details: {} }, template, () => 'only');
const planned = (stage, type) =>
  then(drafted(type), (order) =>
    planStages(order, [{ name: 'Only', reviewerIds: ['a', 'b', 'c'], ...stage }], everyone, () => 'only'),
  );
const withItems = (history, itemFacts, ...plans) =>
  then(history, (order) => addItems(order, plans, itemFacts, () => 'item'));
const submitted = (stage) => then(planned(stage), (order) => submit(order, around()));
const voted = (reviewerId, vote = 'approved') => ({ type: 'VoteCast', stageId: 'only', reviewerId, vote });
const ended = (verdict) => [
  { type: 'StageChanged', from: 'only', to: null, reason: `stage_${verdict}` },
  { type: 'ChangeOrderResolved', resolution: verdict },
];
const votes =
  (reviewerId, vote = 'approved', rules = policy) =>
  (order) =>
    castVote(order, { reviewerId, vote }, rules);

describe('voting', () => {
  test.each([
    ['unanimous', undefined, ['approved', 'approved'], 'approved', 'approved'],
    ['unanimous', undefined, ['approved'], 'approved', undefined],
    ['unanimous', undefined, [], 'rejected', 'rejected'],
    ['majority', undefined, ['approved'], 'approved', 'approved'],
    ['majority', undefined, ['approved'], 'rejected', undefined],
    ['majority', undefined, ['rejected'], 'rejected', 'rejected'],
    ['minimum', 1, ['rejected', 'rejected'], 'approved', 'approved'],
    ['minimum', 1, ['rejected'], 'rejected', undefined],
  ])(
    '%s (%s) after %j: a vote of %s ends the stage as %s',
    (decisionMethod, minimumCount, earlier, vote, verdict) => {
      given(
        submitted({ decisionMethod, minimumCount }),
        earlier.map((each, index) => voted('ab'[index], each)),
      )
        .when(votes('c', vote))
        .thenEvents(voted('c', vote), ...(verdict ? ended(verdict) : []));
    },
  );

  test('only a reviewer votes, once, and only while the order is open', () => {
    given(submitted()).when(votes('admin')).thenRefused('FORBIDDEN');
    given(submitted(), voted('a')).when(votes('a', 'rejected')).thenRefused('ALREADY_VOTED');
    given(planned()).when(votes('a')).thenRefused('INVALID_TRANSITION', /draft/);
    given(then(submitted(), hold))
      .when(votes('a'))
      .thenRefused('INVALID_TRANSITION', /on_hold/);
    given(then(then(submitted(), hold), resume))
      .when(votes('a'))
      .thenEvents(voted('a'));
  });

  test('an author approves only where the library allows it', () => {
    const story = given(submitted({ reviewerIds: ['author', 'a'], minimumCount: 1 }));
    story.when(votes('author')).thenRefused('FORBIDDEN', /self-approval/);
    story
      .when(votes('author', 'approved', { allowSelfApproval: true }))
      .thenEvents(voted('author'), ...ended('approved'));
  });

  test('after the first vote, only the name can be edited', () => {
    const describing = (order) => edit(order, { description: 'Other' });
    given(submitted())
      .when(describing)
      .thenEvents({ type: 'ChangeOrderEdited', changes: { description: 'Other' } });
    given(submitted(), voted('a')).when(describing).thenRefused('INVALID_TRANSITION', /reset/);
    given(submitted(), voted('a'))
      .when((order) => edit(order, { name: 'New' }))
      .thenEvents({ type: 'ChangeOrderEdited', changes: { name: 'New' } });
  });
});

describe('what a vote is about', () => {
  const seen = fingerprintOf(given(submitted()).state);
  const approving = (order) =>
    castVote(order, { reviewerId: 'c', vote: 'approved', expectedFingerprint: seen }, policy);
  const edited = (changes) => ({ type: 'ChangeOrderEdited', changes });

  test.each([
    edited({ name: 'New' }),
    voted('a'),
    { type: 'ReviewerReplaced', stageId: 'only', reviewerId: 'a', replacementId: 'd' },
  ])('stays the same after %j', (event) => {
    given(submitted(), event).when(approving).thenEvents(voted('c'));
  });

  test.each([
    edited({ description: 'Other' }),
    edited({ customFields: [{ name: 'Cost', value: '9' }] }),
    { type: 'DecisionMarked', decisionId: 'decision', verdict: 'complies' },
  ])('changes with %j', (event) => {
    given(submitted(), event).when(approving).thenRefused('FINGERPRINT_MISMATCH');
  });
});

test('a voter retracts a vote while its stage is open, and can then vote again', () => {
  const retracting = (reviewerId) => (order) => retractVote(order, reviewerId);
  const cast = [...submitted(), voted('a')];
  given(then(cast, retracting('a')))
    .when(votes('a', 'rejected'))
    .thenEvents(voted('a', 'rejected'), ...ended('rejected'));
  given(cast)
    .when(retracting('b'))
    .thenRefused('INVALID_TRANSITION', /not voted/);
  given(cast).when(retracting('admin')).thenRefused('FORBIDDEN');
  given(cast, ended('approved')).when(retracting('a')).thenRefused('INVALID_TRANSITION');
});

test('taking back an order that is under way needs the permission to withdraw it', () => {
  const author = { userId: 'author', can: (permission) => permission === 'change_orders.update' };
  for (const assertMay of [assertMayReset, assertMayArchive]) {
    expect(() => assertMay(given(submitted()).state, author)).toThrow(/change_orders.withdraw/);
    expect(() => assertMay(given(submitted(), ended('rejected')).state, author)).not.toThrow();
  }
});

describe('replacing a reviewer, when a has left', () => {
  const approvers = everyone.difference(new Set(['a']));
  const replacing = (reviewerId, replacementId) => (order) =>
    replaceReviewer(
      order,
      { stageId: 'only', reviewerId, replacementId },
      { callerId: 'admin', approvers, policy },
    );

  test('the newcomer takes the seat, and its vote', () => {
    const replaced = then(submitted(), replacing('a', 'd'));
    given(replaced).when(votes('d')).thenEvents(voted('d'));
    given(replaced).when(votes('a')).thenRefused('FORBIDDEN');
  });

  test.each([
    ['someone who can still vote', 'b', 'd', 'FORBIDDEN'],
    ['with the author', 'a', 'author', 'FORBIDDEN'],
    ['with oneself', 'a', 'admin', 'FORBIDDEN'],
    ['with a reviewer of the stage', 'a', 'b', 'VALIDATION_FAILED'],
    ['with someone who may not approve', 'a', 'viewer', 'VALIDATION_FAILED'],
  ])('replacing %s is refused', (_, outgoing, incoming, code) => {
    given(submitted()).when(replacing(outgoing, incoming)).thenRefused(code);
  });

  test('a vote is not undone', () => {
    given(submitted({ decisionMethod: 'majority' }), voted('a', 'rejected'))
      .when(replacing('a', 'd'))
      .thenRefused('ALREADY_VOTED');
  });
});

describe('ending', () => {
  test('only a review can be withdrawn', () => {
    given(submitted()).when(withdraw).thenEvents({ type: 'ChangeOrderResolved', resolution: 'withdrawn' });
    given(planned()).when(withdraw).thenRefused('INVALID_TRANSITION');
    given(submitted(), ended('approved')).when(withdraw).thenRefused('INVALID_TRANSITION');
  });

  test('only an approved order is released, once and for good', () => {
    given(submitted()).when(release).thenRefused('INVALID_TRANSITION');
    given(submitted(), ended('rejected'))
      .when(release)
      .thenRefused('INVALID_TRANSITION', /rejected/);
    const released = then([...submitted(), ...ended('approved')], release);
    for (const action of [release, reset])
      given(released)
        .when(action)
        .thenRefused('INVALID_TRANSITION', /closed/);
  });

  test('a reset forgets every vote', () => {
    expect(given(then([...submitted(), voted('a', 'rejected'), ...ended('rejected')], reset)).state).toEqual(
      given(planned()).state,
    );
  });

  test('a component that is not at its pinned version is not released', () => {
    expect(() => applyItem(initialState, { pinnedVersion: 2 }, component('p'))).toThrow(
      /no longer as it was approved/,
    );
  });
});

describe('items', () => {
  test.each([
    ['ECO', 'Design', {}, '1.B', 'Production'],
    ['ECO', 'Prototype', {}, '1.B', 'Prototype'],
    ['MCO', 'Prototype', { proposedRevision: '2.A', proposedStatus: 'production' }, '2.A', 'Production'],
    ['ECO', 'Production', { action: 'obsolete' }, '1.A', 'Obsolete'],
    ['DCO', 'Design', {}, '1.A', 'Design'],
  ])('%s of a part in %s with %j proposes %s, %s', (type, phase, plan, proposedRevision, proposedStatus) => {
    const { items } = given(
      withItems(planned({}, type), around([component('p', phase)]), { componentId: 'p', ...plan }),
    ).state;
    expect(items).toMatchObject([{ proposedRevision, proposedStatus, pinnedVersion: null }]);
  });

  test.each([
    ['DCO', { proposedRevision: '1.B' }],
    ['DCO', { proposedStatus: 'Production' }],
    ['DCO', { action: 'obsolete' }],
    ['ECO', { proposedStatus: 'Obsolete' }],
    ['ECO', { action: 'obsolete', proposedStatus: 'Production' }],
  ])('%s refuses %j', (type, plan) => {
    given(planned({}, type))
      .when((order) =>
        addItems(order, [{ componentId: 'p', ...plan }], around([component('p')]), () => 'item'),
      )
      .thenRefused('VALIDATION_FAILED');
  });

  test('submission pins the version of that moment, and proposes from it', () => {
    const added = withItems(planned(), around([component('p')]), { componentId: 'p' });
    const later = around([component('p', 'Design', { version: 7, revision: '1.D' })]);
    expect(given(then(added, (order) => submit(order, later))).state.items).toMatchObject([
      { pinnedVersion: 7, proposedRevision: '1.E' },
    ]);
  });
});

describe('validation', () => {
  const found = (history, facts) =>
    problemsOf(given(history).state, facts).map(({ field, code }) => `${field} ${code}`);

  test('every problem is listed at once', () => {
    const parts = ['gone', 'busy', 'back', 'same', 'old'];
    const history = withItems(
      planned({ reviewerIds: ['author', 'a'] }),
      around(parts.map((id) => component(id))),
      { componentId: 'gone' },
      { componentId: 'busy' },
      { componentId: 'back', proposedRevision: '1.Z' },
      { componentId: 'same', proposedRevision: '1.A' },
      { componentId: 'old', action: 'obsolete' },
    );
    const now = around(
      [
        component('gone', 'Design', { isDeleted: true }),
        component('busy'),
        component('back', 'Design', { revision: '1.AA' }),
        component('same', 'Production', { lastRelease: { version: 2, overwritten: { name: 'Earlier' } } }),
        component('old', 'Obsolete'),
      ],
      { approvers: new Set(['author']), reservations: new Map([['busy', 'ECO-002']]) },
    );
    expect(found(history, now)).toEqual([
      'stages[0] SELF_APPROVAL',
      'stages[0] REVIEWER_INELIGIBLE',
      'items[0] COMPONENT_DELETED',
      'items[1] COMPONENT_UNDER_REVIEW',
      'items[4] ALREADY_OBSOLETE',
      'items[2] REVISION_NOT_LATER',
      'items[3] REVISION_NOT_LATER',
    ]);
    given(history)
      .when((order) => submit(order, now))
      .thenRefused('CHANGE_ORDER_INVALID', /ECO-002/);
  });

  test('the policy can ask for items and a template', () => {
    expect(found(drafted(), around())).toEqual(['stages STAGES_REQUIRED']);
    expect(found(planned(), around([], { policy: { requireItems: true, requireTemplate: true } }))).toEqual([
      'items ITEMS_REQUIRED',
      'templateId TEMPLATE_REQUIRED',
    ]);
  });

  test('a template leaves open only what it does not say', () => {
    const template = (stage) => ({
      id: 't',
      stages: [{ name: 'Only', ...stage }],
      fields: [{ name: 'Cost', type: 'number', required: true }],
    });
    const choosing = (order) => setReviewers(order, 'only', ['b'], everyone);
    const open = drafted('ECO', template());
    expect(found(open, around())).toEqual(['customFields FIELD_REQUIRED', 'stages[0] REVIEWERS_REQUIRED']);
    expect(found(then(open, choosing), around())).toEqual(['customFields FIELD_REQUIRED']);
    given(open)
      .when((order) => planStages(order, [], everyone, String))
      .thenRefused('VALIDATION_FAILED', /template/);
    given(drafted('ECO', template({ reviewerIds: ['a'] })))
      .when(choosing)
      .thenRefused('FORBIDDEN');
  });
});
