import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, type ValueOf } from '../shapes/types';
import { ChangeOrder } from './change-orders';
import { statusName } from './statuses';
import { wholeProduct } from './fields';

export class ImpactedAssembly {
  @Field(id) assemblyId!: string;
  @Field(integer(), { description: '1 if it holds an item itself; otherwise the shortest way up.' })
  level!: number;
  @Field(list(id), { description: 'Those of its own parts that are items, or that hold one.' })
  throughIds!: string[];
  @Field(flag, { description: 'Whether no other assembly uses this one.' }) isTopLevel!: boolean;
  @Field(flag, { description: 'Whether it is an item of the change order too.' }) isItem!: boolean;
}

const partReason = choice('UnreleasedPartReason', ['unreleased', 'modified', 'holds_changes']);
const skipReason = choice('SkipReason', ['already_an_item', 'under_review', 'obsolete']);

export class UnreleasedPart {
  @Field(id) componentId!: string;
  @Field(partReason, {
    description: 'With holds_changes, it is a released subassembly between the assembly and such a part.',
  })
  reason!: ValueOf<typeof partReason>;
  @Field(nullable(skipReason), { description: 'Why it is not added. Null if it is.' })
  skipReason!: ValueOf<typeof skipReason> | null;
  @Field(nullable(text()), { description: 'The number of the other change order, for under_review.' })
  underReviewIn!: string | null;
}

export class AddedParts {
  @Field(object(ChangeOrder)) changeOrder!: ChangeOrder;
  @Field(list(object(UnreleasedPart))) added!: UnreleasedPart[];
  @Field(list(object(UnreleasedPart))) skipped!: UnreleasedPart[];
}

const ofOrder = { permission: 'change_orders.read', on: entity('change_order'), ...wholeProduct } as const;
const ofAssembly = { description: 'By default, every assembly that the change order releases.' };

export class GetChangeOrderImpact extends query('content.change-orders.impact', {
  ...ofOrder,
  summary: 'Lists the assemblies above a change order’s items, at every level, nearest first.',
  answer: list(object(ImpactedAssembly)),
}) {
  @Field(id) id!: string;
}

export class ListUnreleasedParts extends query('content.change-orders.unreleased-parts', {
  ...ofOrder,
  summary: 'Lists an assembly’s unreleased and modified parts at every level, as a draft would add them.',
  answer: list(object(UnreleasedPart)),
}) {
  @Field(id) id!: string;
  @Optional(id, ofAssembly) assemblyId?: string;
}

export class AddUnreleasedParts extends command('content.change-orders.add-unreleased-parts', {
  ...ofOrder,
  summary: 'Adds an assembly’s unreleased and modified parts, at every level, to a draft.',
  permission: 'change_orders.update',
  answer: object(AddedParts),
}) {
  @Field(id) id!: string;
  @Optional(id, ofAssembly) assemblyId?: string;
  @Optional(statusName, { description: 'For the parts that are in Design; Production by default.' })
  proposedStatus?: string;
}
