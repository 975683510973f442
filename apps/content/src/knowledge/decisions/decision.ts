import type { DecisionRecord, DecisionStatus } from '@countersign/contracts';
import type { EventMetadata, Upcaster } from '@countersign/event-store';

export type Wording = Pick<DecisionRecord, 'statement' | 'rationale' | 'scopeKey'>;

/** Tags are labels, which have streams of their own. */
export interface DecisionState extends Omit<DecisionRecord, 'tags'> {
  number: number | null;
  isDeleted: boolean;
}

export type DecisionEvent =
  | { type: 'DecisionDrafted'; wording: Wording; supersedesIds: string[] }
  | {
      type: 'DecisionImported';
      wording: Wording;
      sourceKey: string;
      status: DecisionStatus;
      number: number | null;
      decidedAt: string | null;
      /** Whether the time of the import stands in for an acceptance without a date. */
      datesAcceptance: boolean;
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
  number: null,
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

/** Imports of 0.1.0 kept a record's number only in its key, and their dates stay as they were answered. */
export const importsGainANumber: Upcaster = (event) => {
  if (event.type !== 'DecisionImported') return event;
  const digits = /(?:^|\/)(?:adr[-_ ]?|[^/]*?-adr-)?(?!\d{4}-\d\d-\d\d)(\d{1,6})(?![\d.])[^/]*$/.exec(
    String(event.sourceKey),
  )?.[1];
  return { ...event, number: digits ? Number(digits) : null, datesAcceptance: true };
};

export function evolve(state: DecisionState, event: DecisionEvent, metadata: EventMetadata): DecisionState {
  const { streamId: id, libraryId, actorId, occurredAt } = metadata;
  const decision = { ...state, updatedAt: occurredAt };
  const created = { ...decision, id, libraryId: libraryId as string, createdBy: actorId };

  switch (event.type) {
    case 'DecisionDrafted':
      return { ...created, ...event.wording, supersedesIds: event.supersedesIds, createdAt: occurredAt };
    case 'DecisionImported': {
      const { wording, sourceKey, number, status, supersedesIds, supersededById } = event;
      const createdAt = event.decidedAt ?? occurredAt;
      const acceptance = wasAccepted(event) && {
        acceptedAt: event.datesAcceptance ? createdAt : event.decidedAt,
        acceptedBy: actorId,
      };
      return {
        ...created,
        ...wording,
        ...acceptance,
        sourceKey,
        number,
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
