import {
  type ConflictReason,
  type ConflictRecord,
  type ConflictResolution,
  invalidTransition,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { creationFields } from '../../collaboration/references/creation-fields';
import type { DecisionState } from '../decisions/decision';

export type Finding = Pick<
  ConflictRecord,
  'decisionId' | 'statement' | 'otherDecisionId' | 'otherStatement' | 'reasons' | 'similarity'
>;

export type ConflictEvent =
  | { type: 'ConflictFound'; finding: Finding }
  | { type: 'ConflictFoundAgain'; finding: Finding }
  | { type: 'ConflictResolved'; resolution: ConflictResolution; note: string | null };

export const initialState: ConflictRecord = {
  id: '',
  libraryId: '',
  decisionId: '',
  statement: '',
  otherDecisionId: '',
  otherStatement: '',
  reasons: [],
  similarity: null,
  declaredBy: null,
  status: 'OPEN',
  resolution: null,
  resolutionNote: null,
  resolvedBy: null,
  resolvedAt: null,
  createdAt: '',
  updatedAt: '',
};

const isDeclared = ({ rule }: ConflictReason): boolean => rule === 'declared';

const explanationOf = ({ reasons }: Finding): string => reasons.map(({ explanation }) => explanation).join();

export function evolve(state: ConflictRecord, event: ConflictEvent, metadata: EventMetadata): ConflictRecord {
  const { actorId, occurredAt: updatedAt } = metadata;
  if (event.type === 'ConflictResolved') {
    const { resolution, note: resolutionNote } = event;
    return {
      ...state,
      updatedAt,
      status: 'RESOLVED',
      resolution,
      resolutionNote,
      resolvedBy: actorId,
      resolvedAt: updatedAt,
    };
  }
  const { id, libraryId, createdAt } = event.type === 'ConflictFound' ? creationFields(metadata) : state;
  const declaredBy = event.finding.reasons.some(isDeclared) ? actorId : null;
  return { ...initialState, ...event.finding, id, libraryId, createdAt, updatedAt, declaredBy };
}

export function resolve(
  conflict: ConflictRecord,
  resolution: ConflictResolution,
  note: string | null = null,
): ConflictEvent[] {
  if (conflict.status !== 'OPEN')
    throw invalidTransition(`This conflict has been resolved already: ${conflict.resolution}.`);
  return [{ type: 'ConflictResolved', resolution, note }];
}

/** A person's word opens a conflict again, whatever ended it. What the rules found still counts while it is open. */
export function declareAgain(conflict: ConflictRecord, finding: Finding): ConflictEvent[] {
  if (conflict.status !== 'OPEN') return [{ type: 'ConflictFoundAgain', finding }];
  const { decisionId, statement, otherDecisionId, otherStatement, similarity } = conflict;
  const reasons = [...conflict.reasons.filter((reason) => !isDeclared(reason)), ...finding.reasons];
  return [
    {
      type: 'ConflictFoundAgain',
      finding: { decisionId, statement, otherDecisionId, otherStatement, similarity, reasons },
    },
  ];
}

/** What the rules' new verdict on a proposal does to a conflict that it has. They never overrule a person. */
export function reconsider(conflict: ConflictRecord, finding: Finding | undefined): ConflictEvent[] {
  if (conflict.declaredBy) return [];
  if (!finding) return conflict.status === 'OPEN' ? resolve(conflict, 'reworded') : [];
  const isNews =
    conflict.status === 'OPEN'
      ? finding.statement !== conflict.statement || explanationOf(finding) !== explanationOf(conflict)
      : conflict.resolution === 'reworded';
  return isNews ? [{ type: 'ConflictFoundAgain', finding }] : [];
}

/** How a decision's conflicts end once it can no longer bind; undefined while it still can. */
export function resolutionFor({
  isDeleted,
  status,
  supersededById,
}: DecisionState): ConflictResolution | undefined {
  if (isDeleted) return 'deleted';
  if (status === 'REJECTED') return 'rejected';
  if (status === 'DEPRECATED') return supersededById ? 'superseded' : 'deprecated';
  return undefined;
}
