import type { CommandContext } from '@countersign/cqrs';
import { lockReferences } from '../../collaboration/references/references';
import type { DecisionState } from './decision';
import { decisions } from './decision.view';
import { addPredecessor, assertSupersedable, markSuperseded, move } from './lifecycle';

/** Checks the decisions that a proposal means to supersede, and gives their ids without repeats. */
export async function choosePredecessors(context: CommandContext, wanted: string[]): Promise<string[]> {
  const ids = await lockReferences(context, 'decision', 'supersedesIds', wanted);
  (await context.events.loadAll(decisions, ids)).forEach(assertSupersedable);
  return ids;
}

async function supersedeAll(context: CommandContext, ids: string[], successorId: string): Promise<void> {
  if (ids.length === 0) return;
  context.require('org:decisions:deprecate');
  await context.events.changeAll(decisions, ids, (decision) => markSuperseded(decision, successorId));
}

/** Accepts a decision and supersedes its predecessors in one change, so that the two never bind together. */
export async function accept(
  context: CommandContext,
  id: string,
  note: string | null,
): Promise<DecisionState> {
  const decision = await context.events.change(decisions, id, (proposal) => move(proposal, 'accept', note));
  const predecessors = await context.events.loadAll(decisions, decision.supersedesIds);
  // An import can have made the link already, or have named a record that has been deleted since.
  const remaining = predecessors.filter(
    ({ supersededById, isDeleted }) => supersededById !== id && !isDeleted,
  );
  await supersedeAll(
    context,
    remaining.map((predecessor) => predecessor.id),
    id,
  );
  return decision;
}

/** Has one decision supersede another now, and accepts it if it is still a proposal. */
export async function supersedeNow(
  context: CommandContext,
  id: string,
  predecessorId: string,
  note: string | null,
): Promise<void> {
  const decision = await context.events.change(decisions, id, (successor) =>
    addPredecessor(successor, predecessorId),
  );
  if (decision.status === 'ACCEPTED') return supersedeAll(context, [predecessorId], id);
  context.require('org:decisions:accept');
  await accept(context, id, note);
}
