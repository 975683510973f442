import type { DecisionRecord, DecisionStatus } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';

export type Wording = Pick<DecisionRecord, 'statement' | 'rationale' | 'scopeKey'>;

/** Tags are labels, which have streams of their own. */
export interface DecisionState extends Omit<DecisionRecord, 'tags'> {
  isDeleted: boolean;
}

export type DecisionEvent =
  | { type: 'DecisionDrafted'; wording: Wording; supersedesIds: string[] }
  | {
      type: 'DecisionImported';
      wording: Wording;
      sourceKey: string;
      status: DecisionStatus;
      decidedAt: string | null;
      supersedesIds: string[];
      supersededById: string | null;
    }
  | { type: 'DecisionReworded'; wording: Partial<Wording> }
  | { type: 'DecisionPredecessorsChosen'; supersedesIds: string[] }
  | { type: 'DecisionMoved'; status: DecisionStatus; note: string | null }
  | { type: 'DecisionSuperseded'; successorId: string }
  | { type: 'DecisionDeleted' };

export const initialState: DecisionState = {
  id: '',
  libraryId: '',
  statement: '',
  rationale: '',
  scopeKey: null,
  status: 'DRAFT',
  version: 1,
  supersedesIds: [],
  supersededById: null,
  sourceKey: null,
  createdBy: null,
  createdAt: '',
  updatedAt: '',
  acceptedAt: null,
  acceptedBy: null,
  acceptanceNote: null,
  statusNote: null,
  isDeleted: false,
};

export const isProposal = ({ status }: Pick<DecisionState, 'status'>): boolean =>
  status === 'DRAFT' || status === 'PENDING';

export const wasAccepted = ({ status }: Pick<DecisionState, 'status'>): boolean =>
  status === 'ACCEPTED' || status === 'DEPRECATED';

export function evolve(state: DecisionState, event: DecisionEvent, metadata: EventMetadata): DecisionState {
  const { streamId: id, libraryId, actorId, occurredAt } = metadata;
  const decision = { ...state, updatedAt: occurredAt };
  const created = { ...decision, id, libraryId: libraryId as string, createdBy: actorId };

  switch (event.type) {
    case 'DecisionDrafted':
      return { ...created, ...event.wording, supersedesIds: event.supersedesIds, createdAt: occurredAt };
    case 'DecisionImported': {
      const { wording, sourceKey, status, supersedesIds, supersededById } = event;
      const createdAt = event.decidedAt ?? occurredAt;
      const acceptance = wasAccepted(event) && { acceptedAt: createdAt, acceptedBy: actorId };
      return {
        ...created,
        ...wording,
        ...acceptance,
        sourceKey,
        status,
        supersedesIds,
        supersededById,
        createdAt,
      };
    }
    case 'DecisionReworded':
      return { ...decision, ...event.wording, version: state.version + 1 };
    case 'DecisionPredecessorsChosen':
      return { ...decision, supersedesIds: event.supersedesIds };
    case 'DecisionMoved': {
      const { status, note } = event;
      const acceptance = status === 'ACCEPTED' && {
        acceptedAt: occurredAt,
        acceptedBy: actorId,
        acceptanceNote: note,
      };
      return { ...decision, ...acceptance, status, statusNote: note };
    }
    case 'DecisionSuperseded':
      return { ...decision, supersededById: event.successorId };
    case 'DecisionDeleted':
      return { ...decision, isDeleted: true };
  }
}
