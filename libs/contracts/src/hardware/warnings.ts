import { entity, query } from '../message';
import { Field } from '../shapes/fields';
import { flag, id, list, nullable, object, text } from '../shapes/types';

export class Warning {
  @Field(text()) code!: string;
  @Field(text(), { description: 'A whole sentence.' }) message!: string;
  @Field(nullable(id), { description: 'The component that it is about.' }) componentId!: string | null;
  @Field(nullable(id), { description: 'The reviewer whom it is about.' }) userId!: string | null;
  @Field(nullable(text()), { description: 'The setting of the review policy that refuses this when on.' })
  policy!: string | null;
  @Field(flag, { description: 'Whether that setting is on, so that the next step will be refused.' })
  isBlocking!: boolean;
}

export class GetChangeOrderWarnings extends query('content.change-orders.warnings', {
  summary: 'Lists what the author and the reviewers should know of a draft, or of an order under way.',
  permission: 'change_orders.read',
  on: entity('change_order'),
  answer: list(object(Warning)),
}) {
  @Field(id) id!: string;
}

export class GetDeletionWarnings extends query('content.components.deletion-warnings', {
  summary: 'Says whether deleting a component would take away something that was released.',
  permission: 'components.read',
  on: entity('component'),
  answer: list(object(Warning)),
}) {
  @Field(id) id!: string;
}
