import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, list, object, text } from '../shapes/types';
import { type AttributeDefinition, attributeDefinitions } from './attributes';
import { description, name } from './fields';

const code = text({ pattern: { test: /^[A-Z0-9]{1,10}$/, meaning: '1 to 10 capital letters or digits' } });

export class Category {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(code, { description: 'The start of its part numbers.' }) code!: string;
  @Field(description) description!: string | null;
  @Field(attributeDefinitions) attributes!: AttributeDefinition[];
  @Field(flag) isBuiltIn!: boolean;
}

export class CreateCategory extends command('content.categories.create', {
  summary: 'Adds a category of components.',
  permission: 'library.categories.manage',
  on: 'library',
  answer: object(Category),
}) {
  @Field(name) name!: string;
  @Field(code, { description: 'The start of its part numbers. It cannot be changed.' }) code!: string;
  @Optional(description) description?: string | null;
  @Optional(attributeDefinitions) attributes?: AttributeDefinition[];
}

export class UpdateCategory extends command('content.categories.update', {
  summary: 'Edits a category.',
  permission: 'library.categories.manage',
  on: entity('category'),
  answer: object(Category),
}) {
  @Field(id) id!: string;
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(attributeDefinitions) attributes?: AttributeDefinition[];
}

export class DeleteCategory extends command('content.categories.delete', {
  summary: 'Deletes a category that no component has.',
  permission: 'library.categories.manage',
  on: entity('category'),
  answer: object(Category),
}) {
  @Field(id) id!: string;
}

export class ListCategories extends query('content.categories.list', {
  summary: 'Lists the library’s categories, the built-in one first.',
  permission: 'library.read',
  on: 'library',
  answer: list(object(Category)),
}) {}
