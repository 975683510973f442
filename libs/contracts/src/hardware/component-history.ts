import { entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, id, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { Component } from './components';
import { revision, version } from './fields';

const action = choice('ComponentAction', [
  'created',
  'edited',
  'revised',
  'bom_changed',
  'released',
  'deleted',
  'changes_discarded',
]);
export type ComponentAction = ValueOf<typeof action>;

export class FieldDifference {
  @Field(text(), { description: 'Such as name, status, specs, sources or bom.' })
  field!: string;
  @Field(nullable(text()), { description: 'Which spec, source, part or custom field.' }) key!: string | null;
  @Field(nullable(text()), { description: 'Null for what was added.' }) before!: string | null;
  @Field(nullable(text()), { description: 'Null for what was removed.' }) after!: string | null;
  @Optional(id, { description: 'The part, in a difference of the BOM.' }) componentId?: string;
}

export class ComponentHistoryEntry {
  @Field(action) action!: ComponentAction;
  @Field(version) version!: number;
  @Field(revision) revision!: string;
  @Field(list(object(FieldDifference))) differences!: FieldDifference[];
  @Field(nullable(id), { description: 'The change order that made a release.' }) changeOrderId!:
    string | null;
  @Field(nullable(id)) actorId!: string | null;
  @Field(time) occurredAt!: string;
}

const past = { permission: 'components.read', on: { ...entity('component'), evenIfGone: true } } as const;

export class GetComponentHistory extends paged(
  query('content.components.history', {
    ...past,
    summary: 'Lists what happened to a component, oldest first.',
    answer: page(ComponentHistoryEntry, 'entries'),
  }),
) {
  @Field(id) id!: string;
}

export class GetComponentAsOf extends query('content.components.as-of', {
  ...past,
  summary: 'Reads a component as it was at a time, or at a version. Null if it did not exist then.',
  answer: nullable(object(Component)),
}) {
  @Field(id) id!: string;
  @Optional(time) at?: string;
  @Optional(version) version?: number;
}

export class CompareComponentVersions extends query('content.components.compare', {
  ...past,
  summary: 'Lists the differences between two versions of a component.',
  answer: list(object(FieldDifference)),
}) {
  @Field(id) id!: string;
  @Field(version) from!: number;
  @Optional(version, { description: 'The latest by default.' }) to?: number;
}
