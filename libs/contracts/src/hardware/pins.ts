import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { flag, id, list, nullable, object, time } from '../shapes/types';

export class LibraryPin {
  @Field(id) componentId!: string;
  @Field(nullable(id)) pinnedById!: string | null;
  @Field(time) pinnedAt!: string;
}

const pinned = entity('component', 'componentId');

export class PinComponent extends command('content.pins.create', {
  summary: 'Pins a component for everyone in its library.',
  permission: 'library_pins.create',
  on: pinned,
  answer: object(LibraryPin),
}) {
  @Field(id) componentId!: string;
}

export class UnpinComponent extends command('content.pins.delete', {
  summary: 'Removes a pin, and says whether there was one.',
  permission: 'library_pins.delete',
  on: pinned,
  answer: flag,
}) {
  @Field(id) componentId!: string;
}

export class FindPins extends paged(
  query('content.pins.find', {
    summary: 'Lists the pins, in the order of their components.',
    permission: 'library_pins.read',
    on: 'libraries',
    answer: page(LibraryPin, 'pins'),
  }),
) {
  @Optional(list(id)) componentIds?: string[];
}
