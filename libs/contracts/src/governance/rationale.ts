import { ChangeOrder, ChangeOrderItem } from '../hardware/change-orders';
import { Component } from '../hardware/components';
import { Decision } from '../knowledge/decisions';
import { personName } from '../knowledge/fields';
import { entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, list, nullable, object, text, time } from '../shapes/types';
import { GoverningDecision } from './governing';

const linked = { description: 'Decisions that someone has linked to it in the graph.' };

export class Approver {
  @Field(id) userId!: string;
  @Field(personName) name!: string | null;
  @Field(text()) stageName!: string;
  @Field(time) approvedAt!: string;
  @Field(nullable(text())) note!: string | null;
}

export class ChangeRationale {
  @Field(object(ChangeOrder)) changeOrder!: ChangeOrder;
  @Field(object(ChangeOrderItem), { description: 'What it does to this component.' }) item!: ChangeOrderItem;
  @Field(list(object(Approver))) approvers!: Approver[];
  @Field(list(object(GoverningDecision)), { description: 'What governed this component in it.' })
  decisions!: GoverningDecision[];
  @Field(list(object(Decision)), linked) linkedDecisions!: Decision[];
}

export class ComponentRationale {
  @Field(object(Component)) component!: Component;
  @Field(list(object(GoverningDecision)), { description: 'What governs it now. These have no marks.' })
  decisions!: GoverningDecision[];
  @Field(list(object(Decision)), linked) linkedDecisions!: Decision[];
  @Field(list(object(ChangeRationale)), { description: 'Its change orders, newest first.' })
  changes!: ChangeRationale[];
}

export class ExplainComponent extends query('content.governance.explain-component', {
  summary:
    'Says why a component is as it is: its change orders, their approvers, and the decisions behind them.',
  permission: 'components.read',
  on: { ...entity('component'), evenIfGone: true },
  answer: object(ComponentRationale),
}) {
  @Field(id) id!: string;
  @Optional(flag, { description: 'Leaves out the change orders that have not been released.' })
  releasedOnly?: boolean;
}
