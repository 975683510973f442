import { type Decision, type DecisionStatus, invalidTransition } from '@countersign/contracts';
import type { Occasion } from '@countersign/event-store';

export type Wording = Pick<Decision, 'statement' | 'rationale' | 'scopeKey' | 'tags'>;

const LIFECYCLE = {
  submit: { from: ['DRAFT'], to: 'PENDING' },
  accept: { from: ['DRAFT', 'PENDING'], to: 'ACCEPTED' },
  reject: { from: ['DRAFT', 'PENDING'], to: 'REJECTED' },
  deprecate: { from: ['ACCEPTED'], to: 'DEPRECATED' },
} satisfies Record<string, { from: DecisionStatus[]; to: DecisionStatus }>;

export type Action = keyof typeof LIFECYCLE;

export type DecisionEvent =
  | { type: 'DecisionDrafted'; wording: Partial<Wording> }
  | { type: 'DecisionMoved'; status: DecisionStatus; note: string | null };

export const initialState: Decision = {
  id: '',
  libraryId: '',
  statement: '',
  rationale: '',
  scopeKey: null,
  status: 'DRAFT',
  tags: [],
  createdBy: '',
  createdAt: '',
  updatedAt: '',
  acceptedAt: null,
  acceptedBy: null,
  acceptanceNote: null,
};

export function evolve(
  state: Decision,
  event: DecisionEvent,
  { streamId, libraryId, actorId, occurredAt }: Occasion,
): Decision {
  const decision = { ...state, updatedAt: occurredAt };
  if (event.type === 'DecisionDrafted') {
    return {
      ...decision,
      ...event.wording,
      id: streamId,
      libraryId: libraryId as string,
      createdBy: actorId as string,
      createdAt: occurredAt,
    };
  }
  const acceptance = event.status === 'ACCEPTED' && {
    acceptedAt: occurredAt,
    acceptedBy: actorId,
    acceptanceNote: event.note,
  };
  return { ...decision, ...acceptance, status: event.status };
}

export function move(decision: Decision, action: Action, note: string | null = null): DecisionEvent[] {
  const { from, to } = LIFECYCLE[action];
  if (!from.some((status) => status === decision.status)) {
    throw invalidTransition(
      `Cannot ${action} a decision that is ${decision.status}; it must be ${from.join(' or ')}.`,
    );
  }
  return [{ type: 'DecisionMoved', status: to, note }];
}
