import { ChangeOrder, markVerdict, type MarkVerdict } from '../hardware/change-orders';
import { Decision } from '../knowledge/decisions';
import { personName } from '../knowledge/fields';
import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { scopeType, type ScopeType } from './scopes';

const partChange = choice('PartChange', ['added', 'removed', 'changed']);
export type PartChange = ValueOf<typeof partChange>;

export class GoverningReason {
  @Field(id, { description: 'The component that is governed.' }) componentId!: string;
  @Field(nullable(partChange), { description: 'Set if it is no item, but a part that the order changes.' })
  partChange!: PartChange | null;
  @Field(nullable(id), { description: 'The item that such a part is below.' }) itemComponentId!:
    string | null;
  @Field(scopeType, { description: 'What the decision is scoped to.' }) scopeType!: ScopeType;
  @Field(nullable(id), { description: 'Null if the caller may not read it.' }) scopeId!: string | null;
  @Field(flag, { description: 'Whether it applies through an assembly.' }) isInherited!: boolean;
  @Field(list(id), {
    description: 'The way up to that assembly, nearest first. Empty without assemblies.read.',
  })
  assemblyIds!: string[];
  @Field(nullable(time), {
    description: 'When the label, category or BOM line was taken away. It counts until the next release.',
  })
  removedAt!: string | null;
  @Field(nullable(id)) removedById!: string | null;
  @Field(personName) removedByName!: string | null;
  @Field(text(), { description: 'All of this as a sentence.' }) explanation!: string;
}

export class DecisionMark {
  @Field(markVerdict) verdict!: MarkVerdict;
  @Field(nullable(text())) because!: string | null;
  @Field(flag, { description: 'A governed item has been added or edited since, so it does not count.' })
  isOutdated!: boolean;
  @Field(id) markedById!: string;
  @Field(personName) markedByName!: string | null;
  @Field(time) markedAt!: string;
}

export class GoverningDecision {
  @Field(object(Decision)) decision!: Decision;
  @Field(list(object(GoverningReason))) reasons!: GoverningReason[];
  @Field(nullable(object(DecisionMark))) mark!: DecisionMark | null;
  @Field(flag, { description: 'It came to govern the change order after submission.' }) isLate!: boolean;
}

export class Governance {
  @Field(id) changeOrderId!: string;
  @Field(flag, { description: 'Whether the library requires marks, or did at submission.' })
  requiresMarks!: boolean;
  @Field(list(object(GoverningDecision))) decisions!: GoverningDecision[];
  @Field(integer(), { description: 'Governing decisions that the caller may not read.' })
  hiddenCount!: number;
  @Field(integer(), { description: 'Governing decisions, hidden or not, without a mark that counts.' })
  unmarkedCount!: number;
}

export class GetGovernance extends query('content.governance.get', {
  summary: 'Lists the decisions that govern a change order, with the reasons and the marks.',
  permission: 'change_orders.read',
  on: entity('change_order'),
  answer: object(Governance),
}) {
  @Field(id) id!: string;
}

export class LookUpGovernance extends query('content.governance.look-up', {
  summary: 'Gives the governance of each change order, or null where the caller may not read it.',
  permission: 'change_orders.read',
  on: 'libraries',
  answer: list(nullable(object(Governance))),
}) {
  @Field(list(id)) ids!: string[];
}

export class FindGovernedChangeOrders extends paged(
  query('content.governance.find-change-orders', {
    summary:
      'Lists the change orders that a decision governs, or governed at their submission, oldest first.',
    permission: 'org:decisions:read',
    on: entity('decision'),
    answer: page(ChangeOrder, 'change_orders'),
  }),
) {
  @Field(id) id!: string;
}

export class MarkDecision extends command('content.governance.mark', {
  summary: 'Says whether a draft complies with a decision that governs it. It replaces an earlier mark.',
  permission: 'change_orders.update',
  on: entity('change_order'),
  answer: object(Governance),
}) {
  @Field(id) id!: string;
  @Field(id) decisionId!: string;
  @Field(markVerdict) verdict!: MarkVerdict;
  @Optional(text(), { description: 'Required for a deviation.' }) because?: string;
}
