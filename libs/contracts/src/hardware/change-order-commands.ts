import type { Permission } from '@countersign/access';
import { command, entity, type Message, type MessageClass } from '../message';
import { Field, Optional } from '../shapes/fields';
import { id, list, object, text } from '../shapes/types';
import {
  ChangeOrder,
  type ChangeOrderType,
  changeOrderType,
  CustomField,
  type ItemAction,
  itemAction,
} from './change-orders';
import { description, name, revision, wholeProduct } from './fields';
import { type StagePlan, stagePlans } from './reviews';
import { statusName } from './statuses';

export class ItemPlan {
  @Field(id) componentId!: string;
  @Optional(itemAction, { description: 'Release by default.' }) action?: ItemAction;
  @Optional(revision, { description: 'For a release, the next letter by default.' })
  proposedRevision?: string;
  @Optional(statusName, { description: 'For a release from Design or Obsolete, Production by default.' })
  proposedStatus?: string;
}

const customFields = list(object(CustomField), { max: 100 });

type OrderCommand = Message<ChangeOrder> & { id: string };

function orderCommand(verb: string, permission: Permission, summary: string): MessageClass<OrderCommand> {
  const declaration = {
    summary,
    permission,
    on: entity('change_order'),
    answer: object(ChangeOrder),
    ...wholeProduct,
  };
  class OnChangeOrder extends command(`content.change-orders.${verb}`, declaration) {
    @Field(id) id!: string;
  }
  return OnChangeOrder;
}

function notedCommand(
  verb: string,
  permission: Permission,
  summary: string,
): MessageClass<OrderCommand & { note?: string }> {
  class WithNote extends orderCommand(verb, permission, summary) {
    @Optional(text(), { description: 'Kept in the history.' }) note?: string;
  }
  return WithNote;
}

export class CreateChangeOrder extends command('content.change-orders.create', {
  summary: 'Drafts a change order.',
  permission: 'change_orders.create',
  on: 'library',
  answer: object(ChangeOrder),
}) {
  @Field(name) name!: string;
  @Optional(description) description?: string | null;
  @Optional(changeOrderType, { description: 'The template’s, or ECO, by default.' }) type?: ChangeOrderType;
  @Optional(id) templateId?: string;
  @Optional(stagePlans) stages?: StagePlan[];
  @Optional(customFields) customFields?: CustomField[];
  @Optional(list(object(ItemPlan))) items?: ItemPlan[];
}

export class UpdateChangeOrder extends orderCommand(
  'update',
  'change_orders.update',
  'Edits a change order.',
) {
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(customFields, { description: 'Replaces them all.' }) customFields?: CustomField[];
  @Optional(stagePlans, { description: 'Replaces the stages of a draft.' }) stages?: StagePlan[];
}

const onItems = {
  permission: 'change_orders.update',
  on: entity('change_order', 'changeOrderId'),
  answer: object(ChangeOrder),
} as const;

export class AddChangeOrderItems extends command('content.change-orders.add-items', {
  ...onItems,
  summary: 'Adds components to a draft.',
}) {
  @Field(id) changeOrderId!: string;
  @Field(list(object(ItemPlan), { min: 1 })) items!: ItemPlan[];
}

export class RemoveChangeOrderItems extends command('content.change-orders.remove-items', {
  ...onItems,
  summary: 'Takes components out of a draft.',
}) {
  @Field(id) changeOrderId!: string;
  @Field(list(id, { min: 1 })) componentIds!: string[];
}

export class SetStageReviewers extends orderCommand(
  'set-reviewers',
  'change_orders.update',
  'Chooses the reviewers of one stage of a draft.',
) {
  @Field(id) stageId!: string;
  @Field(list(id, { min: 1, max: 100 })) reviewerIds!: string[];
}

export class ReplaceReviewer extends notedCommand(
  'replace-reviewer',
  'change_orders.update',
  'Replaces a reviewer who has not voted and no longer can.',
) {
  @Field(id) stageId!: string;
  @Field(id) reviewerId!: string;
  @Field(id) replacementId!: string;
}

export class SubmitChangeOrder extends orderCommand(
  'submit',
  'change_orders.submit',
  'Starts the review, with a last edit if one is given.',
) {
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(customFields) customFields?: CustomField[];
}

const ifFingerprint = { description: 'Refuses the vote if the change order has another fingerprint by now.' };

export class ApproveChangeOrder extends notedCommand(
  'approve',
  'change_orders.approve',
  'Votes for the stage under review.',
) {
  @Optional(text({ max: 200 }), ifFingerprint) expectedFingerprint?: string;
}

export class RejectChangeOrder extends notedCommand(
  'reject',
  'change_orders.reject',
  'Votes against the stage under review.',
) {
  @Optional(text({ max: 200 }), ifFingerprint) expectedFingerprint?: string;
}

export class RetractVote extends notedCommand(
  'retract-vote',
  'change_orders.approve',
  'Takes back the caller’s vote on the stage under review.',
) {}

export class HoldChangeOrder extends notedCommand(
  'hold',
  'change_orders.update',
  'Pauses a review, and keeps its votes.',
) {}

export class ResumeChangeOrder extends notedCommand(
  'resume',
  'change_orders.update',
  'Continues a review that is on hold.',
) {}

export class WithdrawChangeOrder extends notedCommand(
  'withdraw',
  'change_orders.withdraw',
  'Ends a review without a verdict.',
) {}

export class ResetChangeOrder extends notedCommand(
  'reset',
  'change_orders.read',
  'Makes a change order a draft again, without its votes. Anyone but an author needs change_orders.reset.',
) {}

export class ReleaseChangeOrder extends notedCommand(
  'release',
  'change_orders.release',
  'Applies every item of an approved change order, and closes it.',
) {}

export class ArchiveChangeOrder extends orderCommand(
  'archive',
  'change_orders.read',
  'Takes a change order out of the lists for good. It needs change_orders.delete, unless the caller created it and it is not released.',
) {}
