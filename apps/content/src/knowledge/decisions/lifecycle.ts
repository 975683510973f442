import { type DecisionStatus, differences, invalidTransition, versionConflict } from '@countersign/contracts';
import { type DecisionEvent, type DecisionState, isProposal, wasAccepted, type Wording } from './decision';

const LIFECYCLE = {
  submit: { from: ['DRAFT'], to: 'PENDING' },
  accept: { from: ['DRAFT', 'PENDING'], to: 'ACCEPTED' },
  reject: { from: ['DRAFT', 'PENDING'], to: 'REJECTED' },
  deprecate: { from: ['ACCEPTED'], to: 'DEPRECATED' },
} satisfies Record<string, { from: DecisionStatus[]; to: DecisionStatus }>;

export type Action = keyof typeof LIFECYCLE;

export function move(decision: DecisionState, action: Action, note: string | null = null): DecisionEvent[] {
  const { from, to } = LIFECYCLE[action];
  if (!from.some((status) => status === decision.status)) {
    throw invalidTransition(
      `Cannot ${action} a decision that is ${decision.status}; it must be ${from.join(' or ')}.`,
    );
  }
  return [{ type: 'DecisionMoved', status: to, note }];
}

export function assertVersion(decision: DecisionState, expected: number | undefined): void {
  if (expected !== undefined && expected !== decision.version)
    throw versionConflict(`The decision is at version ${decision.version}, not ${expected}; read it again.`);
}

export function revise(
  decision: DecisionState,
  wanted: Partial<Wording>,
  predecessorIds?: string[],
): DecisionEvent[] {
  const wording = differences(decision, wanted);
  const supersedesIds = differences(decision, { supersedesIds: predecessorIds })?.supersedesIds;
  if ((wording || supersedesIds) && !isProposal(decision)) {
    const remedy = wasAccepted(decision) ? 'supersede it' : 'draft a new one';
    throw invalidTransition(`Cannot edit a decision that is ${decision.status}; ${remedy} instead.`);
  }
  return [
    ...(wording ? [{ type: 'DecisionReworded', wording } as const] : []),
    ...(supersedesIds ? [{ type: 'DecisionPredecessorsChosen', supersedesIds } as const] : []),
  ];
}

export function assertSupersedable({ id, status, supersededById }: DecisionState): void {
  if (supersededById)
    throw invalidTransition(
      `Decision ${id} has been superseded by ${supersededById}; supersede that one instead.`,
    );
  if (!wasAccepted({ status }))
    throw invalidTransition(
      `Cannot supersede decision ${id}, which is ${status}; it must have been accepted.`,
    );
}

/** What becomes of a decision when its successor is accepted. */
export function markSuperseded(decision: DecisionState, successorId: string): DecisionEvent[] {
  assertSupersedable(decision);
  return [
    { type: 'DecisionSuperseded', successorId },
    ...(decision.status === 'ACCEPTED' ? move(decision, 'deprecate') : []),
  ];
}

/** Names one more predecessor. The wording stays, so an accepted decision can do it too. */
export function addPredecessor({ supersedesIds }: DecisionState, predecessorId: string): DecisionEvent[] {
  if (supersedesIds.includes(predecessorId)) return [];
  return [{ type: 'DecisionPredecessorsChosen', supersedesIds: [...supersedesIds, predecessorId] }];
}

export function discard(decision: DecisionState): DecisionEvent[] {
  if (wasAccepted(decision))
    throw invalidTransition(
      'A decision that was accepted stays on record; it can be deprecated but not deleted.',
    );
  return [{ type: 'DecisionDeleted' }];
}
