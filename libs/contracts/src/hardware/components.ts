import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { id, integer, list, nullable, object, text, time } from '../shapes/types';

const name = text({ min: 1, max: 255 });
const description = nullable(text());

export class Category {
  @Field(name) name!: string;
  @Field(text({ min: 1, max: 20 })) code!: string;
}

export class Source {
  @Field(name) manufacturer!: string;
  @Field(name, { description: 'The manufacturer’s part number.' }) mpn!: string;
}

export class Spec {
  @Field(name) name!: string;
  @Field(text({ max: 1000 })) value!: string;
  @Optional(text({ max: 50 })) unit?: string;
}

export class Component {
  @Field(id) id!: string;
  @Field(id) libraryId!: string;
  @Field(text(), { description: 'The part number, unique in the library.' }) cpn!: string;
  @Field(name) name!: string;
  @Field(description) description!: string | null;
  @Field(text()) revision!: string;
  @Field(text()) status!: string;
  @Field(integer()) version!: number;
  @Field(object(Category)) category!: Category;
  @Field(list(object(Source))) sources!: Source[];
  @Field(list(object(Spec))) specs!: Spec[];
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}

export class CreateComponent extends command('content.components.create', {
  summary: 'Adds a component to the library.',
  permission: 'components.create',
  on: 'library',
  answer: object(Component),
}) {
  @Field(name) name!: string;
  @Optional(description) description?: string | null;
  @Optional(list(object(Source))) sources?: Source[];
  @Optional(list(object(Spec))) specs?: Spec[];
}

export class UpdateComponent extends command('content.components.update', {
  summary: 'Edits a component, and raises its version.',
  permission: 'components.update',
  on: entity('component'),
  answer: object(Component),
}) {
  @Field(id) id!: string;
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(list(object(Source))) sources?: Source[];
  @Optional(list(object(Spec))) specs?: Spec[];
}

export class DeleteComponent extends command('content.components.delete', {
  summary: 'Deletes a component.',
  permission: 'components.delete',
  on: entity('component'),
  answer: object(Component),
}) {
  @Field(id) id!: string;
}

export class FindComponents extends paged(
  query('content.components.find', {
    summary: 'Lists components, oldest first.',
    permission: 'components.read',
    on: 'libraries',
    answer: page(Component, 'components'),
  }),
) {
  @Optional(list(id)) ids?: string[];
}
