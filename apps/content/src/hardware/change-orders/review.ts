import { errorCode, forbidden, invalid, invalidTransition, type Stage } from '@countersign/contracts';
import { type Approvers, cannotApprove } from '../stage-plans/stage-plan';
import { assertStatus, currentStage, type Order, type OrderEvent, type Vote } from './change-order';
import { expectFingerprint } from './fingerprint';
import { approvalsNeeded, stageOf } from './stages';

const alreadyVoted = errorCode('ALREADY_VOTED', 409, 'The reviewer has already voted on this stage.');

export interface ApprovalRules {
  allowSelfApproval: boolean;
  /** Those who edited what is under review, where the library counts them as authors. */
  editorIds?: string[];
}

export const isBarredAuthor = (
  { authorIds }: Order,
  userId: string,
  { allowSelfApproval, editorIds = [] }: ApprovalRules,
): boolean => !allowSelfApproval && (authorIds.includes(userId) || editorIds.includes(userId));

export interface VoteInput {
  reviewerId: string;
  vote: Vote;
  note?: string;
  expectedFingerprint?: string;
}

export function castVote(
  order: Order,
  { expectedFingerprint, ...input }: VoteInput,
  policy: ApprovalRules,
): OrderEvent[] {
  assertStatus(order, 'vote on', 'open');
  expectFingerprint(order, expectedFingerprint);
  const stage = currentStage(order) as Stage;
  const reviewer = stage.reviewers.find(({ id }) => id === input.reviewerId);
  if (!reviewer) throw forbidden(`Only a reviewer of the stage "${stage.name}" may vote now.`);
  if (reviewer.decision !== 'pending')
    throw alreadyVoted(`You have already ${reviewer.decision} this stage.`);
  if (input.vote === 'approved' && isBarredAuthor(order, reviewer.id, policy))
    throw forbidden(
      order.authorIds.includes(reviewer.id)
        ? 'You are an author of this change order, and this library does not allow self-approval.'
        : 'You edited what is under review, and this library has editorsAreAuthors on.',
    );

  const cast: OrderEvent = { type: 'VoteCast', stageId: stage.id, ...input };
  const verdict = verdictOf(stage, [...stage.reviewers.map(({ decision }) => decision), input.vote]);
  return verdict ? [cast, ...leave(order, stage, verdict)] : [cast];
}

export function retractVote(order: Order, reviewerId: string, note?: string): OrderEvent[] {
  assertStatus(order, 'retract a vote on', 'open');
  const stage = currentStage(order) as Stage;
  const hasVoted = ({ reviewers }: Stage): boolean =>
    reviewers.some(({ id, decision }) => id === reviewerId && decision !== 'pending');
  if (hasVoted(stage)) return [{ type: 'VoteRetracted', stageId: stage.id, reviewerId, note }];
  const ended = order.stages.findLast(hasVoted);
  if (ended) throw invalidTransition(`The stage "${ended.name}" has ended, so your vote on it stands.`);
  if (stage.reviewers.some(({ id }) => id === reviewerId))
    throw invalidTransition(`You have not voted on the stage "${stage.name}".`);
  throw forbidden(`Only a reviewer of the stage "${stage.name}" has a vote to retract.`);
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

export interface Replacement {
  stageId: string;
  reviewerId: string;
  replacementId: string;
  note?: string;
}

/** Fills a seat that would block the review. It undoes no vote, removes no one who could object, and gives no one two. */
export function replaceReviewer(
  order: Order,
  replacement: Replacement,
  { callerId, approvers, policy }: { callerId: string; approvers: Approvers; policy: ApprovalRules },
): OrderEvent[] {
  const { stageId, reviewerId, replacementId } = replacement;
  assertStatus(order, 'replace a reviewer of', 'draft', 'open', 'on_hold');
  const { name, decision, reviewers } = stageOf(order, stageId);
  if (decision !== 'pending') throw invalidTransition(`The stage "${name}" has already been ${decision}.`);

  const outgoing = reviewers.find(({ id }) => id === reviewerId);
  if (!outgoing) throw invalid('reviewerId', `must be a reviewer of the stage "${name}"`);
  if (outgoing.decision !== 'pending') throw alreadyVoted('That reviewer has voted, and the vote stands.');
  if (approvers.has(reviewerId) && !isBarredAuthor(order, reviewerId, policy))
    throw forbidden('That reviewer can still vote, so cannot be replaced.');

  if (replacementId === callerId)
    throw forbidden('You cannot make yourself a reviewer; someone else must choose you.');
  if (isBarredAuthor(order, replacementId, policy))
    throw forbidden('An author cannot become a reviewer in this library.');
  if (!approvers.has(replacementId)) throw invalid('replacementId', cannotApprove(replacementId));
  if (reviewers.some(({ id }) => id === replacementId))
    throw invalid('replacementId', `is already a reviewer of the stage "${name}"`);
  return [{ type: 'ReviewerReplaced', ...replacement }];
}
