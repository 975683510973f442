import {
  type ChangeOrder,
  type ChangeOrderItem,
  type ChangeOrderStatus,
  type ChangeOrderType,
  invalidTransition,
  type Resolution,
  type Reviewer,
  type Stage,
  type StagePlan,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import type { StatusRef } from '../components/component';
import type { GovernanceRecord, Mark } from './marks';

export interface Item extends ChangeOrderItem {
  /** What was asked for by name. The rest of the proposal is worked out again at submission. */
  asked: { revision?: string; statusId?: string };
  standing: StatusRef;
  /** The root of its baseline, from submission on. Orders that version 0.1.0 submitted have none. */
  snapshotId?: string;
}

export type Order = Omit<ChangeOrder, 'stage' | 'reviewers' | 'items' | 'fingerprint'> & {
  stageId: string | null;
  items: Item[];
  /** The stages of its template, when it was drafted. */
  templateStages: StagePlan[];
  marks: Mark[];
  /** Null in a draft. */
  governanceRecord: GovernanceRecord | null;
};
export type OrderDetails = Pick<Order, 'name' | 'description' | 'customFields'>;
export type TemplateTerms = Pick<
  Order,
  'templateId' | 'templateStages' | 'hasFixedStages' | 'fieldDefinitions'
>;
export type Vote = 'approved' | 'rejected';
export type TransitionReason = 'submitted' | 'stage_approved' | 'stage_rejected' | 'reset';

export type OrderEvent =
  | {
      type: 'ChangeOrderDrafted';
      con: string;
      orderType: ChangeOrderType;
      details: Partial<OrderDetails>;
      terms?: TemplateTerms;
    }
  | { type: 'ChangeOrderEdited'; changes: Partial<OrderDetails> }
  | { type: 'StagesPlanned'; stages: Stage[] }
  | { type: 'ItemsAdded'; items: Item[] }
  | { type: 'ItemsRemoved'; componentIds: string[] }
  | ({ type: 'DecisionMarked' } & Omit<Mark, 'markedById' | 'markedAt'>)
  | { type: 'ChangeOrderSubmitted'; items: Item[]; governance: GovernanceRecord }
  | { type: 'StageChanged'; from: string | null; to: string | null; reason: TransitionReason }
  | { type: 'VoteCast'; stageId: string; reviewerId: string; vote: Vote; note?: string }
  | { type: 'VoteRetracted'; stageId: string; reviewerId: string; note?: string }
  | { type: 'ReviewerReplaced'; stageId: string; reviewerId: string; replacementId: string; note?: string }
  | { type: 'ChangeOrderResolved'; resolution: Exclude<Resolution, 'pending'>; note?: string }
  | {
      type: 'ChangeOrderHeld' | 'ChangeOrderResumed' | 'ChangeOrderReset' | 'ChangeOrderReleased';
      note?: string;
    }
  | { type: 'ChangeOrderArchived' };

export const initialState: Order = {
  id: '',
  libraryId: '',
  con: '',
  name: '',
  description: null,
  type: 'ECO',
  status: 'draft',
  resolution: 'pending',
  stageId: null,
  stages: [],
  items: [],
  marks: [],
  governanceRecord: null,
  templateId: null,
  templateStages: [],
  hasFixedStages: false,
  fieldDefinitions: [],
  customFields: [],
  isArchived: false,
  authorIds: [],
  createdById: '',
  createdAt: '',
  updatedAt: '',
  submittedAt: null,
  resolvedAt: null,
  releasedAt: null,
};

export const NO_VOTE = { decision: 'pending', decidedAt: null, note: null } as const;

const VERDICTS: Partial<Record<TransitionReason, Vote>> = {
  stage_approved: 'approved',
  stage_rejected: 'rejected',
};

function withStage(order: Order, stageId: string | null, change: (stage: Stage) => Partial<Stage>): Order {
  return {
    ...order,
    stages: order.stages.map((stage) => (stage.id === stageId ? { ...stage, ...change(stage) } : stage)),
  };
}

function withReviewer(
  order: Order,
  seat: { stageId: string; reviewerId: string },
  changes: Partial<Reviewer>,
): Order {
  return withStage(order, seat.stageId, ({ reviewers }) => ({
    reviewers: reviewers.map((reviewer) =>
      reviewer.id === seat.reviewerId ? { ...reviewer, ...changes } : reviewer,
    ),
  }));
}

function asDraft(order: Order): Order {
  return {
    ...order,
    status: 'draft',
    resolution: 'pending',
    submittedAt: null,
    resolvedAt: null,
    governanceRecord: null,
    items: order.items.map(({ snapshotId, ...item }) => ({ ...item, pinnedVersion: null })),
    stages: order.stages.map((stage) => ({
      ...stage,
      decision: 'pending',
      reviewers: stage.reviewers.map((reviewer) => ({ ...reviewer, ...NO_VOTE })),
    })),
  };
}

/** Whoever shapes what is to be reviewed, or by whom, is an author. */
function isAuthoring(event: OrderEvent): boolean {
  if (event.type === 'ChangeOrderEdited') return changesSubstance(event.changes);
  return ['ChangeOrderDrafted', 'StagesPlanned', 'ItemsAdded', 'ItemsRemoved', 'DecisionMarked'].includes(
    event.type,
  );
}

/** The name is only a label. The description and custom fields are part of what reviewers vote on. */
export const changesSubstance = (changes: Partial<OrderDetails>): boolean =>
  Object.keys(changes).some((field) => field !== 'name');

export function evolve(state: Order, event: OrderEvent, metadata: EventMetadata): Order {
  const { occurredAt: now } = metadata;
  const actorId = metadata.actorId as string;
  const authorIds = isAuthoring(event) ? [...new Set([...state.authorIds, actorId])] : state.authorIds;
  const order = { ...state, authorIds, updatedAt: now };
  switch (event.type) {
    case 'ChangeOrderDrafted':
      return {
        ...order,
        ...event.details,
        ...event.terms,
        con: event.con,
        type: event.orderType,
        id: metadata.streamId,
        libraryId: metadata.libraryId as string,
        createdById: actorId,
        createdAt: now,
      };
    case 'ChangeOrderEdited':
      return { ...order, ...event.changes };
    case 'StagesPlanned':
      return { ...order, stages: event.stages };
    case 'ItemsAdded':
      return { ...order, items: [...order.items, ...event.items] };
    case 'ItemsRemoved':
      return {
        ...order,
        items: order.items.filter(({ componentId }) => !event.componentIds.includes(componentId)),
      };
    case 'DecisionMarked': {
      const { type, ...mark } = event;
      const others = order.marks.filter(({ decisionId }) => decisionId !== mark.decisionId);
      return { ...order, marks: [...others, { ...mark, markedById: actorId, markedAt: now }] };
    }
    case 'ChangeOrderSubmitted':
      return {
        ...order,
        status: 'open',
        items: event.items,
        governanceRecord: event.governance,
        submittedAt: now,
      };
    case 'StageChanged':
      return {
        ...withStage(order, event.from, () => ({ decision: VERDICTS[event.reason] ?? 'pending' })),
        stageId: event.to,
      };
    case 'VoteCast':
      return withReviewer(order, event, { decision: event.vote, note: event.note ?? null, decidedAt: now });
    case 'VoteRetracted':
      return withReviewer(order, event, NO_VOTE);
    case 'ReviewerReplaced':
      return withReviewer(order, event, { id: event.replacementId });
    case 'ChangeOrderHeld':
      return { ...order, status: 'on_hold' };
    case 'ChangeOrderResumed':
      return { ...order, status: 'open' };
    case 'ChangeOrderResolved':
      return { ...order, status: 'resolved', resolution: event.resolution, stageId: null, resolvedAt: now };
    case 'ChangeOrderReset':
      return asDraft(order);
    case 'ChangeOrderReleased':
      return { ...order, status: 'closed', releasedAt: now };
    case 'ChangeOrderArchived':
      return { ...order, isArchived: true };
  }
}

export const currentStage = ({ stages, stageId }: Order): Stage | undefined =>
  stages.find(({ id }) => id === stageId);

/** From submission until it is released or can no longer be. For that long, its components cannot change. */
export function isUnderWay({ status, resolution, isArchived }: Order): boolean {
  if (isArchived) return false;
  return status === 'resolved' ? resolution === 'approved' : status === 'open' || status === 'on_hold';
}

/** A draft or an order under way: one that can still lead to a release as it is. */
export const isUnfinished = (order: Order): boolean =>
  (order.status === 'draft' && !order.isArchived) || isUnderWay(order);

/** The users whose votes the order is waiting for now. */
export function awaitedReviewers(order: Order): string[] {
  const reviewers = order.status === 'open' && !order.isArchived ? currentStage(order)?.reviewers : [];
  return (reviewers ?? []).filter(({ decision }) => decision === 'pending').map(({ id }) => id);
}

export function assertStatus(order: Order, action: string, ...allowed: ChangeOrderStatus[]): void {
  if (order.isArchived) throw invalidTransition(`Cannot ${action} a change order that is archived.`);
  if (!allowed.includes(order.status)) {
    throw invalidTransition(
      `Cannot ${action} a change order that is ${order.status}; it must be ${allowed.join(' or ')}.`,
    );
  }
}
