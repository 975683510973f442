import { Problem } from '@countersign/contracts';
import { METADATA } from '@countersign/testing';
import fc from 'fast-check';
import { toPublicEvents } from './public-events';
import { awaitedReviewers, evolve, initialState } from './change-order';
import { archive, draft, edit } from './drafting';
import { hold, release, reset, resume, submit, withdraw } from './lifecycle';
import { castVote, replaceReviewer } from './review';
import { planStages } from './stages';

const SEED = 20_300_101;
const PEOPLE = ['author', 'a', 'b', 'c', 'd', 'e'];
const person = fc.constantFrom(...PEOPLE);

const stagePlan = fc
  .record({
    reviewerIds: fc.shuffledSubarray(PEOPLE, { minLength: 1, maxLength: 4 }),
    decisionMethod: fc.constantFrom('unanimous', 'majority', 'minimum'),
    count: fc.nat(3),
  })
  .map(({ count, ...plan }) => ({
    ...plan,
    name: 'Stage',
    minimumCount: 1 + (count % plan.reviewerIds.length),
  }));

const weighted = (weight, fields) => ({ weight, arbitrary: fc.record(fields) });
const kind = (...kinds) => fc.constantFrom(...kinds);
const move = fc.oneof(
  weighted(40, { kind: kind('vote'), who: person, vote: kind(...Array(7).fill('approved'), 'rejected') }),
  weighted(12, { kind: kind('submit', 'resume', 'release') }),
  weighted(8, { kind: kind('replace'), stage: fc.nat(2), seat: fc.nat(3), who: person, callerId: person }),
  weighted(3, { kind: kind('hold', 'withdraw', 'reset', 'leave', 'describe'), who: person }),
  weighted(1, { kind: kind('archive', 'leave', 'leave'), who: person }),
);
const scenario = fc.record({
  plans: fc.array(stagePlan, { minLength: 1, maxLength: 3 }),
  allowSelfApproval: fc.boolean(),
  moves: fc.array(move, { minLength: 30, maxLength: 80 }),
});

const apply = (order, events) => events.reduce((state, event) => evolve(state, event, METADATA), order);

function decide(order, { kind, who, vote, stage, seat, callerId }, world) {
  const { approvers, policy } = world;
  if (kind === 'leave') approvers.delete(who);
  if (kind === 'vote') return approvers.has(who) ? castVote(order, { reviewerId: who, vote }, policy) : [];
  if (kind === 'submit') return submit(order, world);
  if (kind === 'describe') return edit(order, { description: who });
  if (kind !== 'replace') return { hold, resume, withdraw, reset, release, archive }[kind]?.(order) ?? [];
  const { id: stageId, reviewers } = order.stages[stage % order.stages.length];
  const reviewerId = reviewers[seat % reviewers.length].id;
  return replaceReviewer(order, { stageId, reviewerId, replacementId: who }, { callerId, approvers, policy });
}

/** Plays a scenario, and gives each move that had an effect. */
function play({ plans, allowSelfApproval, moves }) {
  const world = {
    approvers: new Set(PEOPLE),
    policy: { allowSelfApproval },
    components: new Map(),
    statuses: [],
  };
  let ids = 0;
  let order = apply(initialState, draft({ con: 'ECO-001', orderType: 'ECO', details: {} }));
  order = apply(
    order,
    planStages(order, plans, world.approvers, () => `stage ${ids++}`),
  );
  return moves.flatMap((next) => {
    try {
      const [before, events] = [order, decide(order, next, world)];
      order = apply(before, events);
      return events.length > 0
        ? { before, move: next, events, after: order, approvers: new Set(world.approvers) }
        : [];
    } catch (error) {
      if (error instanceof Problem) return [];
      throw error;
    }
  });
}

const always = (check) =>
  fc.assert(
    fc.property(scenario, (given) => {
      check(play(given), given);
    }),
    { seed: SEED, numRuns: 200 },
  );

/** The rules, said another way: a stage is settled when its outstanding votes cannot matter. */
function expectedDecision({ decisionMethod, minimumCount }, ballots, seats) {
  const passes = (yes) =>
    ({ unanimous: yes === seats, majority: yes * 2 > seats, minimum: yes >= minimumCount })[decisionMethod];
  const yes = ballots.filter(({ vote }) => vote === 'approved').length;
  if (passes(yes)) return 'approved';
  return passes(yes + seats - ballots.length) ? 'pending' : 'rejected';
}

test('the scenarios reach every kind of event and every ending', () => {
  const steps = fc.sample(scenario, { seed: SEED, numRuns: 200 }).flatMap(play);
  const reached = new Set(
    steps.flatMap(({ events }) => events.map(({ type, resolution }) => resolution ?? type)),
  );
  expect([...reached].map((name) => name.replace('ChangeOrder', '')).sort()).toEqual(
    'Archived Edited Held Released Reset Resumed ReviewerReplaced StageChanged Submitted VoteCast approved rejected withdrawn'.split(
      ' ',
    ),
  );
});

test('stages and the resolution follow from the votes since the last submission, and from nothing else', () => {
  always((steps, { plans }) => {
    let ballots = [];
    for (const { events, after } of steps) {
      ballots =
        after.status === 'draft' ? [] : [...ballots, ...events.filter(({ type }) => type === 'VoteCast')];
      const expected = plans.map((plan, index) =>
        expectedDecision(
          plan,
          ballots.filter(({ stageId }) => stageId === `stage ${index}`),
          plan.reviewerIds.length,
        ),
      );
      expect(after.stages.map(({ decision }) => decision)).toEqual(expected);
      expect(after.resolution === 'approved').toBe(expected.every((decision) => decision === 'approved'));
      expect(after.resolution === 'rejected').toBe(expected.includes('rejected'));
      const isInReview = ['open', 'on_hold'].includes(after.status);
      expect(after.stageId).toBe(isInReview ? `stage ${expected.indexOf('pending')}` : null);
    }
  });
});

test('a vote comes from someone who is awaited, once a stage, and is never a barred author’s approval', () => {
  always((steps, { allowSelfApproval }) => {
    const cast = new Set();
    for (const { before, move, after } of steps) {
      if (after.status === 'draft') cast.clear();
      if (move.kind !== 'vote') continue;
      expect(awaitedReviewers(before)).toContain(move.who);
      expect(cast).not.toContain(`${before.stageId} ${move.who}`);
      cast.add(`${before.stageId} ${move.who}`);
      if (move.who === 'author' && !allowSelfApproval) expect(move.vote).toBe('rejected');
    }
  });
});

test('a replacement unseats only someone who cannot approve, and leaves everyone one seat', () => {
  always((steps, { allowSelfApproval }) => {
    for (const { move, events, after, approvers } of steps.filter((step) => step.move.kind === 'replace')) {
      const canApprove = (id) => approvers.has(id) && (allowSelfApproval || id !== 'author');
      expect([canApprove(events[0].reviewerId), canApprove(move.who), move.who === move.callerId]).toEqual([
        false,
        true,
        false,
      ]);
      for (const { reviewers } of after.stages)
        expect(new Set(reviewers.map(({ id }) => id)).size).toBe(reviewers.length);
    }
  });
});

test('a submission announces at most one resolution, and what is released is what was voted on', () => {
  always((steps) => {
    let [resolutions, votedOn] = [0, []];
    for (const { before, move, events, after } of steps) {
      if (move.kind === 'submit') [resolutions, votedOn] = [0, []];
      if (move.kind === 'vote') votedOn.push(before.description);
      resolutions += toPublicEvents(after, events).filter(
        ({ type }) => type === 'change_orders.resolution',
      ).length;
      if (after.status !== 'draft') expect(resolutions).toBe(after.resolution === 'pending' ? 0 : 1);
      if (move.kind === 'release')
        expect([before.resolution, ...new Set(votedOn)]).toEqual(['approved', after.description]);
      if (before.status === 'closed') expect(move.kind).toBe('archive');
      expect(before.isArchived).toBe(false);
    }
  });
});
