import type { PublicEvent } from '@countersign/contracts';
import type { Order, OrderEvent } from './change-order';

/** What to fetch. A release raises the version that was submitted by one. */
const releasesOf = ({ items }: Order): object[] =>
  items.map(({ componentId, proposedRevision, pinnedVersion }) => ({
    componentId,
    revisionValue: proposedRevision,
    version: (pinnedVersion as number) + 1,
  }));

function specificEventOf(event: OrderEvent, order: Order): PublicEvent | undefined {
  switch (event.type) {
    case 'ChangeOrderSubmitted':
      return { type: 'change_orders.opened', data: { status: 'open' } };
    case 'StageChanged':
      return {
        type: 'change_orders.stage_transition',
        data: {
          previousStageId: event.from ?? undefined,
          newStageId: event.to ?? undefined,
          transitionReason: event.reason,
        },
      };
    case 'VoteCast':
      return {
        type: 'change_orders.stage_reviewer_decision',
        data: { stageId: event.stageId, reviewerId: event.reviewerId, decision: event.vote },
      };
    case 'ChangeOrderResolved':
      return { type: 'change_orders.resolution', data: { resolution: event.resolution } };
    case 'ChangeOrderReleased':
      return { type: 'change_orders.released', data: { components: releasesOf(order) } };
    case 'ChangeOrderArchived':
      return { type: 'change_orders.deleted', data: {} };
    default:
      return undefined;
  }
}

/** Every change but the drafting is an update, and some are more than that. */
export function toPublicEvents(order: Order, events: OrderEvent[]): PublicEvent[] {
  if (events[0]?.type === 'ChangeOrderDrafted') return [];
  const all: PublicEvent[] = [
    { type: 'change_orders.updated', data: {} },
    ...events.flatMap((event) => specificEventOf(event, order) ?? []),
  ];
  return all.map(({ type, data }) => ({ type, data: { changeOrderId: order.id, ...data } }));
}
