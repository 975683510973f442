import { Field, Optional } from '../shapes/fields';
import { choice, flag, list, object, text, type ValueOf } from '../shapes/types';
import { name } from './fields';

const attributeType = choice('AttributeType', ['text', 'number', 'integer', 'boolean', 'date', 'choice']);
export type AttributeType = ValueOf<typeof attributeType>;

/** A category's rule for one spec, or a template's rule for one custom field. */
export class AttributeDefinition {
  @Field(name) name!: string;
  @Field(attributeType) type!: AttributeType;
  @Optional(flag) required?: boolean;
  @Optional(text({ min: 1, max: 50 })) unit?: string;
  @Optional(list(name, { min: 1, max: 200 }), { description: 'What a choice may be.' }) options?: string[];
}

export const attributeDefinitions = list(object(AttributeDefinition), { max: 100 });
