import { mutation, query, Tenant } from '@countersign/testing';
import { act, createOrder, edit, nodes, part, race, setLines } from '../hardware/steps';
import { draft as draftDecision } from '../knowledge/steps';
import { governanceOf, marking, setScope } from '../governance/steps';
import { CHANGE_ORDER_EVENTS, Subscription } from '../steps';
import { DCO, obsolete, volts } from './steps';

let tenant, people, owner, author, colleague, reviewer;

beforeAll(async () => {
  tenant = await Tenant.create();
  people = await tenant.members('Editor', 'Editor', 'Reviewer');
});

beforeEach(async () => {
  [owner, author, colleague, reviewer] = await tenant.inNewLibrary(tenant.owner, ...people);
});

const stageOf = (...reviewers) => ({
  stages: [{ name: 'Review', reviewerIds: reviewers.map(({ id }) => id) }],
});
const draft = (items, more) =>
  author.graphql(
    createOrder({
      items: items.map((item) => (item.componentId ? item : { componentId: item.id })),
      ...stageOf(people[2]),
      ...more,
    }),
  );
const submitted = async (...given) => author.graphql(act('submitForReview', await draft(...given)));
const approved = async (...given) => reviewer.graphql(act('approve', await submitted(...given)));
const released = async (...given) => reviewer.graphql(act('release', await approved(...given)));
const outcome = async (api, document) => (await race([api, document]))[0];
const ask = (name, { id }, fields, api = reviewer) =>
  api.graphql(query(`changeOrders.${name}`, { id }, fields));
const codes = async (name, order, api) => (await ask(name, order, 'code', api)).map(({ code }) => code);
const setPolicy = (input) => owner.graphql(mutation('reviewPolicy.update', { input }));

/** Top > Board > Capacitor. */
async function product() {
  const [top, board, capacitor] = await Promise.all(
    ['Top', 'Board', 'Capacitor'].map((name) => part(author, name)),
  );
  await author.graphql(setLines(board, [capacitor]));
  await author.graphql(setLines(top, [board]));
  return { top, board, capacitor };
}

test('a vote from an old page does not approve what changed since', async () => {
  const { top, capacitor } = await product();
  const order = await submitted([top]);
  const fingerprint = async () => (await ask('get', order, 'fingerprint')).fingerprint;
  const voting = (verb, expectedFingerprint) => outcome(reviewer, act(verb, order, { expectedFingerprint }));
  const first = await fingerprint();

  await author.graphql(act('reset', order));
  await author.graphql(edit(capacitor, volts(16)));
  await author.graphql(act('submitForReview', order));
  expect(await voting('approve', first)).toBe('FINGERPRINT_MISMATCH');

  const second = await fingerprint();
  await author.graphql(act('update', order, { input: { description: 'Other' } }));
  expect(await voting('reject', second)).toBe('FINGERPRINT_MISMATCH');
  expect(await voting('approve', await fingerprint())).toBe('ok');
});

test('a retracted vote is in the history, is heard as an update, and is asked for again', async () => {
  const order = await submitted([], stageOf(people[2], people[1]));
  await reviewer.graphql(act('approve', order));
  const hook = await Subscription.to(owner, CHANGE_ORDER_EVENTS);
  await reviewer.graphql(act('retractVote', order, { note: 'Too soon' }));

  expect((await ask('get', order, 'history { action note }')).history.at(-1)).toEqual({
    action: 'vote_retracted',
    note: 'Too soon',
  });
  expect((await hook.next()).map(({ event }) => event)).toContain('change_orders.updated');
  const { notifications } = await reviewer.ok('GET', '/notifications');
  expect(notifications.filter(({ subject_id }) => subject_id === order.id)).toHaveLength(2);
  expect((await colleague.graphql(act('approve', order))).status).toBe('open');
});

test('an Editor reworks and discards their own order, but no other and no released one', async () => {
  const order = await reviewer.graphql(act('reject', await submitted([])));
  expect(await outcome(colleague, act('reset', order))).toBe('FORBIDDEN');
  expect((await author.graphql(act('reset', order))).status).toBe('draft');
  await colleague.graphql(act('update', order, { input: { description: 'Mine now' } }));
  expect(await outcome(colleague, act('archive', order))).toBe('FORBIDDEN');
  expect(await outcome(author, act('archive', order))).toBe('ok');
  expect(await outcome(author, act('archive', await released([])))).toBe('FORBIDDEN');
});

test('an order shows the assemblies above it, and takes the unreleased parts below it in one step', async () => {
  const { top, board, capacitor } = await product();
  await released([board, capacitor]);
  const [fresh, busy] = [await part(author, 'Fresh'), await part(author, 'Busy')];
  await author.graphql(setLines(top, [board], [fresh], [busy]));
  await author.graphql(edit(capacitor, volts(50)));
  const other = await submitted([busy]);

  const above = await draft([capacitor]);
  for (const api of [reviewer, reviewer.with({ 'x-view': 'released' })])
    expect(await ask('impact', above, 'assembly { name } level isTopLevel', api)).toEqual([
      { assembly: { name: 'Board' }, level: 1, isTopLevel: false },
      { assembly: { name: 'Top' }, level: 2, isTopLevel: true },
    ]);

  const { id } = await draft([top]);
  const fields = 'added { component { name } reason } skipped { skipReason underReviewIn }';
  const adding = () => author.graphql(mutation('changeOrders.addUnreleasedParts', { id }, fields));
  expect(await adding()).toEqual({
    added: [
      { component: { name: 'Board' }, reason: 'holds_changes' },
      { component: { name: 'Fresh' }, reason: 'unreleased' },
      { component: { name: 'Capacitor' }, reason: 'modified' },
    ],
    skipped: [{ skipReason: 'under_review', underReviewIn: other.con }],
  });
  expect((await adding()).added).toEqual([]);
});

test('a part that an earlier order released brings in each subassembly that still holds the old one', async () => {
  const { top, board, capacitor } = await product();
  const machine = await part(author, 'Machine');
  await author.graphql(setLines(machine, [top]));
  await released([machine, top, board, capacitor]);
  const needed = async () => ask('unreleasedParts', await draft([machine]), 'componentId reason');
  expect(await needed()).toEqual([]);

  await author.graphql(edit(capacitor, volts(50)));
  await released([capacitor]);
  expect(await needed()).toEqual(
    [top, board].map(({ id }) => ({ componentId: id, reason: 'holds_changes' })),
  );

  await released([obsolete(capacitor)]);
  expect(await needed()).toEqual([]);
});

test('protectReleased keeps what was released or is part of a release, and warns while it is off', async () => {
  const { top, board, capacitor } = await product();
  await released([top]);
  await owner.graphql(mutation('assemblies.delete', { id: board.id }));
  const warnings = ({ id }) => owner.graphql(query('components.deletionWarnings', { id }, 'code isBlocking'));
  const deleting = ({ id }) => outcome(owner, mutation('components.delete', { id }));
  expect(await warnings(top)).toEqual([{ code: 'COMPONENT_RELEASED', isBlocking: false }]);

  await setPolicy({ protectReleased: true });
  expect(await warnings(capacitor)).toEqual([{ code: 'HELD_BY_RELEASE', isBlocking: true }]);
  expect([await deleting(top), await deleting(capacitor), await deleting(await part(author))]).toEqual([
    'RELEASE_PROTECTED',
    'RELEASE_PROTECTED',
    'ok',
  ]);
});

test('editorsAreAuthors bars whoever edited a part deep in the baseline, also in an order under way', async () => {
  const { top, capacitor } = await product();
  await colleague.graphql(edit(capacitor, volts(16)));
  const order = await submitted([top], stageOf(people[1]));
  expect(await codes('warnings', order)).toContain('EDITOR_IS_REVIEWER');

  await setPolicy({ editorsAreAuthors: true });
  expect(await outcome(colleague, act('approve', order))).toBe('FORBIDDEN');
  expect(await codes('validate', await draft([capacitor], stageOf(people[1])), author)).toEqual([
    'SELF_APPROVAL',
  ]);
  const seat = { stageId: order.stages[0].id, reviewerId: people[1].id, replacementId: people[2].id };
  await author.graphql(act('replaceReviewer', order, seat));
  expect((await reviewer.graphql(act('approve', order))).resolution).toBe('approved');
});

describe('requireMatureParts', () => {
  test('holds at every level, and when it is switched on after the approval', async () => {
    const { top, board } = await product();
    await released([board]);
    const order = await approved([top]);
    await setPolicy({ requireMatureParts: true });
    expect(await ask('warnings', order, 'code isBlocking')).toContainEqual({
      code: 'PART_NOT_MATURE',
      isBlocking: true,
    });
    expect(await outcome(reviewer, act('release', order))).toBe('CHANGE_ORDER_INVALID');
  });

  test('lets only one of two racing orders use a part or make it obsolete', async () => {
    const { board, capacitor } = await product();
    await setPolicy({ requireMatureParts: true });
    await released([capacitor]);
    const orders = [await approved([board]), await approved([obsolete(capacitor)])];
    expect((await race(...orders.map((order) => [reviewer, act('release', order)]))).sort()).toEqual([
      'CHANGE_ORDER_INVALID',
      'ok',
    ]);
  });

  test('binds direct promotion, and keeps a part in use from becoming obsolete', async () => {
    const { board, capacitor } = await product();
    await setPolicy({ requireMatureParts: true });
    await owner.graphql(mutation('features.update', { input: { directPromotion: true } }));
    const promoting = (component) => outcome(author, edit(component, { status: 'Production' }));
    expect([await promoting(board), await promoting(capacitor), await promoting(board)]).toEqual([
      'PART_NOT_MATURE',
      'ok',
      'ok',
    ]);
    expect(await codes('validate', await draft([obsolete(capacitor)]), author)).toEqual(['PART_IN_USE']);
    expect(await codes('validate', await draft([obsolete(capacitor), obsolete(board)]), author)).toEqual([]);
  });
});

test('warnings say what a release leaves out, to those who may know', async () => {
  const { top, board, capacitor } = await product();
  expect(await codes('warnings', await draft([board]))).toEqual(['PART_NOT_MATURE', 'PART_UNRELEASED']);
  expect(await codes('warnings', await draft([top, board, capacitor]))).toEqual([]);
  await released([top, board, capacitor]);

  await author.graphql(edit(capacitor, volts(16)));
  expect(await codes('warnings', await draft([capacitor], DCO))).toEqual(['EDITS_NOT_RELEASED']);
  const order = await submitted([board]);
  expect(await codes('warnings', order)).toEqual(['PART_MODIFIED']);
  expect(await codes('warnings', order, reviewer.with({ 'x-view': 'released' }))).toEqual([]);
  await released([capacitor]);
  expect(await codes('warnings', order)).toEqual(['PART_CHANGED']);
  expect(await codes('warnings', await draft([top], DCO))).toEqual(['NEWER_PART_LEFT_OUT']);
});

test('a decision on a capacitor governs the order that swaps it out of its assembly', async () => {
  const { top, board, capacitor } = await product();
  await released([top, board, capacitor]);
  const decision = await draftDecision(owner, 'Use 35 V capacitors.');
  await setScope(owner, decision, { component_ids: [capacitor.id] });
  await owner.ok('POST', '/decisions/accept', { id: decision.id });
  await setPolicy({ requireDecisionMarks: true });
  const order = await draft([board]);
  expect(await codes('validate', order, author)).toEqual([]);

  const other = await part(author, 'Other');
  await author.graphql(setLines(board, [other]));
  expect(await codes('validate', order, author)).toEqual(['MARK_REQUIRED']);
  expect((await governanceOf(reviewer.with({ 'x-view': 'released' }), order)).decisions).toEqual([]);
  await author.graphql(marking(order, decision));
  await author.graphql(edit(other, volts(16)));
  expect(await codes('validate', order, author)).toEqual(['MARK_OUTDATED']);
  await author.graphql(marking(order, decision, 'deviates', 'None fits.'));
  await author.graphql(act('submitForReview', order));
  for (const step of ['approve', 'release']) await reviewer.graphql(act(step, order));

  expect((await governanceOf(reviewer, order)).decisions).toMatchObject([
    {
      mark: { verdict: 'deviates', isOutdated: false },
      reasons: [
        {
          explanation: `${capacitor.cpn} Capacitor, which is removed from ${board.cpn} Board, is named by the decision.`,
        },
      ],
    },
  ]);
  const above = await draft([top]);
  expect(await nodes(reviewer, 'decisions.changeOrders', { id: decision.id }, 'con')).toEqual([
    { con: order.con },
    { con: above.con },
  ]);
});
