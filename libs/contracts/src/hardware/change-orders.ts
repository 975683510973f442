import type { Permission } from '@countersign/access';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';

const name = text({ min: 1, max: 255 });
const description = nullable(text());
const status = choice('ChangeOrderStatus', ['draft', 'open', 'on_hold', 'resolved', 'closed']);
const resolution = choice('Resolution', ['pending', 'approved', 'rejected', 'withdrawn']);
const vote = choice('ReviewDecision', ['pending', 'approved', 'rejected']);
const decisionMethod = choice('DecisionMethod', ['unanimous', 'majority', 'minimum']);
const itemAction = choice('ItemAction', ['release', 'obsolete']);
const changeOrderType = choice('ChangeOrderType', ['ECO', 'MCO', 'DCO']);

export type ChangeOrderStatus = ValueOf<typeof status>;
export type Resolution = ValueOf<typeof resolution>;
export type ReviewDecision = ValueOf<typeof vote>;
export type DecisionMethod = ValueOf<typeof decisionMethod>;
export type ItemAction = ValueOf<typeof itemAction>;
export type ChangeOrderType = ValueOf<typeof changeOrderType>;

export class Reviewer {
  @Field(id, { description: 'The reviewer’s user id.' }) id!: string;
  @Field(id) stageId!: string;
  @Field(vote) decision!: ReviewDecision;
  @Field(nullable(time)) decidedAt!: string | null;
  @Field(nullable(text())) note!: string | null;
}

export class Stage {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(integer(), { description: 'Its place in the review, from 1.' }) order!: number;
  @Field(decisionMethod) decisionMethod!: DecisionMethod;
  @Field(nullable(integer())) minimumCount!: number | null;
  @Field(list(object(Reviewer))) reviewers!: Reviewer[];
}

export class ChangeOrderItem {
  @Field(id) id!: string;
  @Field(id) componentId!: string;
  @Field(itemAction) action!: ItemAction;
}

export class ChangeOrder {
  @Field(id) id!: string;
  @Field(id) libraryId!: string;
  @Field(name) name!: string;
  @Field(description) description!: string | null;
  @Field(changeOrderType) type!: ChangeOrderType;
  @Field(status) status!: ChangeOrderStatus;
  @Field(resolution) resolution!: Resolution;
  @Field(nullable(object(Stage)), { description: 'The stage under review.' }) stage!: Stage | null;
  @Field(list(object(Stage))) stages!: Stage[];
  @Field(list(object(Reviewer)), { description: 'The reviewers of every stage.' }) reviewers!: Reviewer[];
  @Field(list(object(ChangeOrderItem))) items!: ChangeOrderItem[];
  @Field(flag) isArchived!: boolean;
  @Field(id) createdById!: string;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}

export class StagePlan {
  @Field(name) name!: string;
  @Optional(decisionMethod, { description: 'Unanimous by default.' }) decisionMethod?: DecisionMethod;
  @Optional(integer({ min: 1, max: 100 }), { description: 'The approvals that the minimum method needs.' })
  minimumCount?: number;
  @Field(list(id, { min: 1, max: 100 })) reviewerIds!: string[];
}

export class ItemPlan {
  @Field(id) componentId!: string;
  @Optional(itemAction, { description: 'Release by default.' }) action?: ItemAction;
}

const stagePlans = list(object(StagePlan), { max: 20 });

type OrderCommand = Message<ChangeOrder> & { id: string };

function orderCommand(verb: string, permission: Permission, summary: string): MessageClass<OrderCommand> {
  const declaration = { summary, permission, on: entity('change_order'), answer: object(ChangeOrder) };
  class OnChangeOrder extends command(`content.change-orders.${verb}`, declaration) {
    @Field(id) id!: string;
  }
  return OnChangeOrder;
}

export class CreateChangeOrder extends command('content.change-orders.create', {
  summary: 'Drafts a change order.',
  permission: 'change_orders.create',
  on: 'library',
  answer: object(ChangeOrder),
}) {
  @Field(name) name!: string;
  @Optional(description) description?: string | null;
  @Optional(changeOrderType, { description: 'ECO by default.' }) type?: ChangeOrderType;
  @Optional(stagePlans) stages?: StagePlan[];
}

export class UpdateChangeOrder extends orderCommand(
  'update',
  'change_orders.update',
  'Edits a change order.',
) {
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(stagePlans, { description: 'Replaces the stages of a draft.' }) stages?: StagePlan[];
}

export class AddChangeOrderItems extends command('content.change-orders.add-items', {
  summary: 'Adds components to a draft.',
  permission: 'change_orders.update',
  on: entity('change_order', 'changeOrderId'),
  answer: object(ChangeOrder),
}) {
  @Field(id) changeOrderId!: string;
  @Field(list(object(ItemPlan), { min: 1 })) items!: ItemPlan[];
}

export class SubmitChangeOrder extends orderCommand(
  'submit',
  'change_orders.submit',
  'Starts the review, with a last edit if one is given.',
) {
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
}

export class ApproveChangeOrder extends orderCommand(
  'approve',
  'change_orders.approve',
  'Votes for the stage under review.',
) {
  @Optional(text()) note?: string;
}

export class RejectChangeOrder extends orderCommand(
  'reject',
  'change_orders.reject',
  'Votes against the stage under review.',
) {
  @Optional(text()) note?: string;
}

export class WithdrawChangeOrder extends orderCommand(
  'withdraw',
  'change_orders.withdraw',
  'Ends a review without a verdict.',
) {}

export class ArchiveChangeOrder extends orderCommand(
  'archive',
  'change_orders.delete',
  'Takes a change order out of the lists for good.',
) {}

export class GetChangeOrder extends query('content.change-orders.get', {
  summary: 'Reads a change order, archived or not.',
  permission: 'change_orders.read',
  on: entity('change_order'),
  answer: object(ChangeOrder),
}) {
  @Field(id) id!: string;
}

export class FindChangeOrders extends paged(
  query('content.change-orders.find', {
    summary: 'Lists the change orders that are not archived, oldest first.',
    permission: 'change_orders.read',
    on: 'libraries',
    answer: page(ChangeOrder, 'change_orders'),
  }),
) {
  @Optional(list(id)) ids?: string[];
  @Optional(status) status?: ChangeOrderStatus;
}
