import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { id, list, nullable, object, text } from '../shapes/types';
import { type AttributeDefinition, attributeDefinitions } from './attributes';
import { type ChangeOrderType, changeOrderType } from './change-orders';
import { description, name } from './fields';
import { type StagePlan, stagePlans } from './reviews';

const source = text({ min: 1, max: 100_000 });

export class ChangeOrderTemplate {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(description) description!: string | null;
  @Field(nullable(changeOrderType), { description: 'Null if it serves every type.' })
  type!: ChangeOrderType | null;
  @Field(stagePlans) stages!: StagePlan[];
  @Field(attributeDefinitions) fields!: AttributeDefinition[];
  @Field(source, { description: 'The template as YAML, which can be imported again.' }) source!: string;
}

const manage = { permission: 'change_orders.templates.manage', answer: object(ChangeOrderTemplate) } as const;
const template = entity('change_order_template');

export class CreateChangeOrderTemplate extends command('content.change-order-templates.create', {
  ...manage,
  summary: 'Adds a template.',
  on: 'library',
}) {
  @Field(name) name!: string;
  @Optional(description) description?: string | null;
  @Optional(nullable(changeOrderType)) type?: ChangeOrderType | null;
  @Optional(stagePlans) stages?: StagePlan[];
  @Optional(attributeDefinitions) fields?: AttributeDefinition[];
}

export class ImportChangeOrderTemplate extends command('content.change-order-templates.import', {
  ...manage,
  summary: 'Adds a template from JSON or YAML, or replaces the one of the same name.',
  on: 'library',
}) {
  @Field(source) source!: string;
}

export class UpdateChangeOrderTemplate extends command('content.change-order-templates.update', {
  ...manage,
  summary: 'Edits a template. Change orders that were made from it stay as they are.',
  on: template,
}) {
  @Field(id) id!: string;
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(nullable(changeOrderType)) type?: ChangeOrderType | null;
  @Optional(stagePlans) stages?: StagePlan[];
  @Optional(attributeDefinitions) fields?: AttributeDefinition[];
}

export class DeleteChangeOrderTemplate extends command('content.change-order-templates.delete', {
  ...manage,
  summary: 'Deletes a template. Change orders that were made from it stay as they are.',
  on: template,
}) {
  @Field(id) id!: string;
}

export class ListChangeOrderTemplates extends query('content.change-order-templates.list', {
  summary: 'Lists the library’s templates.',
  permission: 'change_orders.read',
  on: 'library',
  answer: list(object(ChangeOrderTemplate)),
}) {}
