import { Field } from '../shapes/fields';
import { choice, flag, id, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { type AttributeDefinition, attributeDefinitions } from './attributes';
import { description, name, revision, version } from './fields';
import { Reviewer, Stage } from './reviews';
import { statusName } from './statuses';

export const changeOrderStatus = choice('ChangeOrderStatus', [
  'draft',
  'open',
  'on_hold',
  'resolved',
  'closed',
]);
export const changeOrderResolution = choice('Resolution', ['pending', 'approved', 'rejected', 'withdrawn']);
export const changeOrderType = choice('ChangeOrderType', ['ECO', 'MCO', 'DCO']);
export const itemAction = choice('ItemAction', ['release', 'obsolete']);
export const markVerdict = choice('MarkVerdict', ['complies', 'deviates']);

export type ChangeOrderStatus = ValueOf<typeof changeOrderStatus>;
export type Resolution = ValueOf<typeof changeOrderResolution>;
export type ChangeOrderType = ValueOf<typeof changeOrderType>;
export type ItemAction = ValueOf<typeof itemAction>;
export type MarkVerdict = ValueOf<typeof markVerdict>;

export class CustomField {
  @Field(name) name!: string;
  @Field(text()) value!: string;
}

export class ChangeOrderItem {
  @Field(id) id!: string;
  @Field(id) componentId!: string;
  @Field(itemAction) action!: ItemAction;
  @Field(revision) proposedRevision!: string;
  @Field(statusName) proposedStatus!: string;
  @Field(nullable(version), { description: 'The version that was submitted. Null in a draft.' })
  pinnedVersion!: number | null;
}

export class ChangeOrder {
  @Field(id) id!: string;
  @Field(id) libraryId!: string;
  @Field(text(), { description: 'Its number, such as ECO-001.' }) con!: string;
  @Field(name) name!: string;
  @Field(description) description!: string | null;
  @Field(changeOrderType) type!: ChangeOrderType;
  @Field(changeOrderStatus) status!: ChangeOrderStatus;
  @Field(changeOrderResolution) resolution!: Resolution;
  @Field(nullable(object(Stage)), { description: 'The stage under review.' }) stage!: Stage | null;
  @Field(list(object(Stage))) stages!: Stage[];
  @Field(list(object(Reviewer)), { description: 'The reviewers of every stage.' }) reviewers!: Reviewer[];
  @Field(list(object(ChangeOrderItem))) items!: ChangeOrderItem[];
  @Field(nullable(id)) templateId!: string | null;
  @Field(flag, { description: 'Whether a template laid down its stages.' }) hasFixedStages!: boolean;
  @Field(attributeDefinitions) fieldDefinitions!: AttributeDefinition[];
  @Field(list(object(CustomField))) customFields!: CustomField[];
  @Field(flag) isArchived!: boolean;
  @Field(list(id), { description: 'All who shaped its content or its stages.' }) authorIds!: string[];
  @Field(text(), { description: 'Changes whenever what is under review does. A vote can name it.' })
  fingerprint!: string;
  @Field(id) createdById!: string;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
  @Field(nullable(time)) submittedAt!: string | null;
  @Field(nullable(time)) resolvedAt!: string | null;
  @Field(nullable(time)) releasedAt!: string | null;
}
