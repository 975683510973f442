import type { ChangeOrderHistoryEntry } from '@countersign/contracts';
import type { AppliedEvent } from '@countersign/event-store';
import { type Description, differencesIn, keyed, single } from '../components/comparison';
import { initialState, type Order, type OrderEvent } from './change-order';
import { stageOf } from './stages';

type Action = Omit<ChangeOrderHistoryEntry, 'actorId' | 'occurredAt'>;

const PLAIN_ACTIONS = {
  ChangeOrderDrafted: 'created',
  StagesPlanned: 'stages_planned',
  ChangeOrderSubmitted: 'submitted',
  ChangeOrderHeld: 'held',
  ChangeOrderResumed: 'resumed',
  ChangeOrderReset: 'reset',
  ChangeOrderReleased: 'released',
  ChangeOrderArchived: 'archived',
} as const;

const factsOf = ({ name, description, customFields }: Order): Description => ({
  name: single(name),
  description: single(description),
  customFields: keyed(
    customFields,
    (field) => field.name,
    (field) => field.value,
  ),
});

function describe(event: OrderEvent, before: Order, after: Order, showsMarks: boolean): Action | undefined {
  const nameOf = (stageId: string): string => stageOf(after, stageId).name;
  switch (event.type) {
    case 'ChangeOrderEdited':
      return { action: 'edited', differences: differencesIn(factsOf(before), factsOf(after)) };
    case 'ItemsAdded':
      return { action: 'items_added', componentIds: event.items.map(({ componentId }) => componentId) };
    case 'ItemsRemoved':
      return { action: 'items_removed', componentIds: event.componentIds };
    case 'DecisionMarked': {
      const { decisionId, verdict, because: note } = event;
      return { action: 'decision_marked', ...(showsMarks && { decisionId, verdict, note }) };
    }
    case 'StageChanged':
      return event.to ? { action: 'stage_started', stageName: nameOf(event.to) } : undefined;
    case 'VoteCast':
      return {
        action: event.vote === 'approved' ? 'voted_approve' : 'voted_reject',
        stageName: nameOf(event.stageId),
      };
    case 'VoteRetracted':
      return { action: 'vote_retracted', stageName: nameOf(event.stageId) };
    case 'ReviewerReplaced': {
      const { stageId, reviewerId, replacementId } = event;
      return { action: 'reviewer_replaced', stageName: nameOf(stageId), reviewerId, replacementId };
    }
    case 'ChangeOrderResolved':
      return { action: event.resolution };
    default:
      return { action: PLAIN_ACTIONS[event.type] };
  }
}

export function historyOf(
  steps: AppliedEvent<Order, OrderEvent>[],
  showsMarks: boolean,
): ChangeOrderHistoryEntry[] {
  return steps.flatMap(({ event, state, actorId, occurredAt }, index) => {
    const action = describe(event, steps[index - 1]?.state ?? initialState, state, showsMarks);
    return action ? { note: 'note' in event ? event.note : undefined, ...action, actorId, occurredAt } : [];
  });
}
