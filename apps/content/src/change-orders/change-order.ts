import type {
  ChangeOrder,
  ChangeOrderItem,
  ChangeOrderType,
  Resolution,
  Stage,
} from '@countersign/contracts';
import type { Occasion } from '@countersign/event-store';

export type Order = Omit<ChangeOrder, 'stage' | 'reviewers'> & { stageId: string | null };
export type OrderDetails = Pick<Order, 'name' | 'description'>;
export type Vote = 'approved' | 'rejected';
export type TransitionReason = 'submitted' | 'stage_approved' | 'stage_rejected';

export type OrderEvent =
  | { type: 'ChangeOrderDrafted'; orderType: ChangeOrderType; details: Partial<OrderDetails> }
  | { type: 'ChangeOrderEdited'; changes: Partial<OrderDetails> }
  | { type: 'StagesPlanned'; stages: Stage[] }
  | { type: 'ItemsAdded'; items: ChangeOrderItem[] }
  | { type: 'ChangeOrderSubmitted' }
  | { type: 'StageChanged'; from: string | null; to: string | null; reason: TransitionReason }
  | { type: 'VoteCast'; stageId: string; reviewerId: string; vote: Vote; note: string | null }
  | { type: 'ChangeOrderResolved'; resolution: Exclude<Resolution, 'pending'> }
  | { type: 'ChangeOrderArchived' };

export const initialState: Order = {
  id: '',
  libraryId: '',
  name: '',
  description: null,
  type: 'ECO',
  status: 'draft',
  resolution: 'pending',
  stageId: null,
  stages: [],
  items: [],
  isArchived: false,
  createdById: '',
  createdAt: '',
  updatedAt: '',
};

export function evolve(state: Order, event: OrderEvent, occasion: Occasion): Order {
  const order = { ...state, updatedAt: occasion.occurredAt };
  switch (event.type) {
    case 'ChangeOrderDrafted':
      return {
        ...order,
        ...event.details,
        type: event.orderType,
        id: occasion.streamId,
        libraryId: occasion.libraryId as string,
        createdById: occasion.actorId as string,
        createdAt: occasion.occurredAt,
      };
    case 'ChangeOrderEdited':
      return { ...order, ...event.changes };
    case 'StagesPlanned':
      return { ...order, stages: event.stages };
    case 'ItemsAdded':
      return { ...order, items: [...order.items, ...event.items] };
    case 'ChangeOrderSubmitted':
      return { ...order, status: 'open' };
    case 'StageChanged':
      return { ...order, stageId: event.to };
    case 'VoteCast': {
      const cast = { decision: event.vote, note: event.note, decidedAt: occasion.occurredAt };
      const stages = order.stages.map((stage) => ({
        ...stage,
        reviewers: stage.reviewers.map((reviewer) =>
          stage.id === event.stageId && reviewer.id === event.reviewerId
            ? { ...reviewer, ...cast }
            : reviewer,
        ),
      }));
      return { ...order, stages };
    }
    case 'ChangeOrderResolved':
      return { ...order, status: 'resolved', resolution: event.resolution, stageId: null };
    case 'ChangeOrderArchived':
      return { ...order, isArchived: true };
  }
}
