import type {
  ChangeOrder,
  ChangeOrderHistoryEntry,
  ChangeOrderItem,
  Component,
  Reviewer,
  Stage,
  User,
} from '@countersign/contracts';
import { useGraphql } from '../api/reading';
import { DIFFERENCES } from '../ui/differences';

export type ShownReviewer = Reviewer & { user: User | null };
export type ShownStage = Omit<Stage, 'reviewers'> & { reviewers: ShownReviewer[] };
export type ShownItem = ChangeOrderItem & { component: Component | null };

export interface ShownOrder extends ChangeOrder {
  createdBy: User | null;
  labels: { name: string }[];
  stages: ShownStage[];
  items: ShownItem[];
  history: (ChangeOrderHistoryEntry & { actor: User | null })[] | null;
}

const ORDER = `query ($id: ID!) { changeOrders { get(id: $id) {
  id con name description type status resolution isArchived hasFixedStages createdAt submittedAt resolvedAt releasedAt
  createdBy { name } labels { name } customFields { name value } fieldDefinitions { name type required options } stage { id }
  stages { id name order decisionMethod minimumCount decision hasFixedReviewers reviewers { id decision decidedAt note user { name } } }
  items { id componentId action proposedRevision proposedStatus component { id cpn name } }
  history { action occurredAt note stageName actor { name } ${DIFFERENCES} }
} } }`;

export const useOrder = (id: string): ShownOrder => useGraphql(ORDER, { id });

export const awaitsVoteOf = ({ status, stage, stages }: ShownOrder, userId: string): boolean =>
  status === 'open' &&
  stages.some(
    ({ id, reviewers }) =>
      id === stage?.id &&
      reviewers.some((reviewer) => reviewer.id === userId && reviewer.decision === 'pending'),
  );
