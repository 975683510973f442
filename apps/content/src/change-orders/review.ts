import { errorCode, forbidden, invalidTransition, type Stage } from '@countersign/contracts';
import type { Order, OrderEvent, Vote } from './change-order';
import { assertStatus } from './drafting';

const alreadyVoted = errorCode('ALREADY_VOTED', 409, 'The reviewer has already voted on this stage.');

export function submit(order: Order): OrderEvent[] {
  assertStatus(order, 'submit', 'draft');
  const [first] = order.stages;
  if (!first)
    throw invalidTransition('Cannot submit a change order without stages; add one with a reviewer.');
  return [
    { type: 'ChangeOrderSubmitted' },
    { type: 'StageChanged', from: null, to: first.id, reason: 'submitted' },
  ];
}

export function withdraw(order: Order): OrderEvent[] {
  assertStatus(order, 'withdraw', 'open');
  return [{ type: 'ChangeOrderResolved', resolution: 'withdrawn' }];
}

export function castVote(
  order: Order,
  reviewerId: string,
  vote: Vote,
  note: string | null = null,
): OrderEvent[] {
  assertStatus(order, 'vote on', 'open');
  const stage = order.stages.find(({ id }) => id === order.stageId) as Stage;
  const reviewer = stage.reviewers.find(({ id }) => id === reviewerId);
  if (!reviewer) throw forbidden(`Only a reviewer of the stage "${stage.name}" may vote now.`);
  if (reviewer.decision !== 'pending')
    throw alreadyVoted(`You have already ${reviewer.decision} this stage.`);

  const cast: OrderEvent = { type: 'VoteCast', stageId: stage.id, reviewerId, vote, note };
  const verdict = verdictOf(stage, [...stage.reviewers.map(({ decision }) => decision), vote]);
  return verdict ? [cast, ...leave(order, stage, verdict)] : [cast];
}

function approvalsNeeded({ decisionMethod, minimumCount, reviewers }: Stage): number {
  if (decisionMethod === 'majority') return Math.floor(reviewers.length / 2) + 1;
  return minimumCount ?? reviewers.length;
}

/** A stage is approved once it has enough approvals, and rejected once it can no longer get them. */
function verdictOf(stage: Stage, votes: string[]): Vote | undefined {
  const count = (vote: Vote): number => votes.filter((cast) => cast === vote).length;
  if (count('approved') >= approvalsNeeded(stage)) return 'approved';
  return stage.reviewers.length - count('rejected') < approvalsNeeded(stage) ? 'rejected' : undefined;
}

function leave(order: Order, stage: Stage, verdict: Vote): OrderEvent[] {
  const next = verdict === 'approved' ? order.stages[stage.order] : undefined;
  const left: OrderEvent = {
    type: 'StageChanged',
    from: stage.id,
    to: next?.id ?? null,
    reason: `stage_${verdict}`,
  };
  return next ? [left] : [left, { type: 'ChangeOrderResolved', resolution: verdict }];
}
