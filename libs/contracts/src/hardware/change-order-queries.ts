import { entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import {
  ChangeOrder,
  changeOrderResolution,
  type ChangeOrderStatus,
  changeOrderStatus,
  type ChangeOrderType,
  changeOrderType,
  type MarkVerdict,
  markVerdict,
  type Resolution,
} from './change-orders';
import { FieldDifference } from './component-history';
import { version, wholeProduct } from './fields';
import { PartDifferences } from './releases';

const action = choice('ChangeOrderAction', [
  'created',
  'edited',
  'stages_planned',
  'items_added',
  'items_removed',
  'decision_marked',
  'submitted',
  'stage_started',
  'voted_approve',
  'voted_reject',
  'vote_retracted',
  'reviewer_replaced',
  'held',
  'resumed',
  'approved',
  'rejected',
  'withdrawn',
  'reset',
  'released',
  'archived',
]);
export type ChangeOrderAction = ValueOf<typeof action>;

export class ChangeOrderHistoryEntry {
  @Field(action) action!: ChangeOrderAction;
  @Field(nullable(id)) actorId!: string | null;
  @Field(time) occurredAt!: string;
  @Optional(text()) note?: string;
  @Optional(text()) stageName?: string;
  @Optional(list(id), { description: 'The components that were added or removed.' }) componentIds?: string[];
  @Optional(list(object(FieldDifference))) differences?: FieldDifference[];
  @Optional(id, { description: 'The reviewer who was replaced.' }) reviewerId?: string;
  @Optional(id) replacementId?: string;
  @Optional(id, { description: 'The decision that was marked, if the caller may read it.' })
  decisionId?: string;
  @Optional(markVerdict) verdict?: MarkVerdict;
}

export class ItemDifferences {
  @Field(id) componentId!: string;
  @Field(nullable(version), { description: 'The version released before this order, if there was one.' })
  fromVersion!: number | null;
  @Field(version) toVersion!: number;
  @Field(list(object(FieldDifference))) differences!: FieldDifference[];
  @Field(list(object(PartDifferences)), {
    description: 'What changes in its parts at every level, apart from what other items list.',
  })
  below!: PartDifferences[];
}

export class SubmissionProblem {
  @Field(text()) code!: string;
  @Field(text(), { description: 'A path into the change order, such as items[0].' }) field!: string;
  @Field(text()) message!: string;
}

const ofOrder = { permission: 'change_orders.read', on: entity('change_order'), ...wholeProduct } as const;

export class GetChangeOrder extends query('content.change-orders.get', {
  ...ofOrder,
  summary: 'Reads a change order, archived or not.',
  answer: object(ChangeOrder),
}) {
  @Field(id) id!: string;
}

export class GetChangeOrderDifferences extends query('content.change-orders.differences', {
  ...ofOrder,
  summary: 'Says what a change order changes in each component, since that component’s last release.',
  answer: list(object(ItemDifferences)),
}) {
  @Field(id) id!: string;
}

export class ValidateChangeOrder extends query('content.change-orders.validate', {
  ...ofOrder,
  summary: 'Lists everything that would stop a draft’s submission.',
  permission: 'change_orders.submit',
  answer: list(object(SubmissionProblem)),
}) {
  @Field(id) id!: string;
}

export class LookUpChangeOrderHistories extends query('content.change-orders.look-up-histories', {
  summary:
    'Gives the history of each change order, oldest entry first, or null where the caller may not read it.',
  permission: 'change_orders.read',
  on: 'libraries',
  answer: list(nullable(list(object(ChangeOrderHistoryEntry)))),
}) {
  @Field(list(id)) ids!: string[];
}

export class FindChangeOrders extends paged(
  query('content.change-orders.find', {
    summary: 'Lists change orders, oldest first.',
    permission: 'change_orders.read',
    on: 'libraries',
    answer: page(ChangeOrder, 'change_orders'),
  }),
) {
  @Optional(list(id)) ids?: string[];
  @Optional(text({ max: 200 }), {
    description: 'Words that must all occur in its number, name or description.',
  })
  search?: string;
  @Optional(changeOrderStatus) status?: ChangeOrderStatus;
  @Optional(changeOrderResolution) resolution?: Resolution;
  @Optional(changeOrderType) type?: ChangeOrderType;
  @Optional(list(id), { description: 'With any of these labels.' }) labelIds?: string[];
  @Optional(id) createdById?: string;
  @Optional(list(id), { description: 'With an item for any of these.' }) componentIds?: string[];
  @Optional(flag, { description: 'Open, on hold, or approved and not yet released.' }) isUnderWay?: boolean;
  @Optional(flag, { description: 'Open, at a stage that lacks the caller’s vote.' })
  awaitingMyReview?: boolean;
  @Optional(flag) includeArchived?: boolean;
  @Optional(flag) newestFirst?: boolean;
}
