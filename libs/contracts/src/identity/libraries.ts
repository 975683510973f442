import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, list, object, text, time } from '../shapes/types';

const name = text({ min: 1, max: 100 });
export const slug = text({
  min: 1,
  max: 63,
  pattern: { test: /^[a-z0-9]+(-[a-z0-9]+)*$/, meaning: 'lower-case letters and digits, joined by hyphens' },
});

export class Library {
  @Field(id) id!: string;
  @Field(id) organizationId!: string;
  @Field(name) name!: string;
  @Field(slug) slug!: string;
  @Field(time) createdAt!: string;
}

export class CreateLibrary extends command('identity.libraries.create', {
  summary: 'Adds a library.',
  permission: 'organization.libraries.create',
  on: 'organization',
  answer: object(Library),
}) {
  @Field(name) name!: string;
  @Field(slug) slug!: string;
}

export class ListLibraries extends query('identity.libraries.list', {
  summary: 'Lists the libraries in which the caller holds library.read, whichever one the request names.',
  permission: 'any-member',
  on: 'organization',
  answer: list(object(Library)),
}) {}

export class GetLibrary extends query('identity.libraries.get', {
  summary: 'Reads a library.',
  permission: 'library.read',
  on: entity('library', 'libraryId'),
  answer: object(Library),
}) {
  @Field(id) libraryId!: string;
}

export class UpdateLibrary extends command('identity.libraries.update', {
  summary: 'Renames a library.',
  permission: 'library.settings.update',
  on: entity('library', 'libraryId'),
  answer: object(Library),
}) {
  @Field(id) libraryId!: string;
  @Optional(name) name?: string;
  @Optional(slug) slug?: string;
}

export class DeleteLibrary extends command('identity.libraries.delete', {
  summary: 'Closes a library to everyone, for good. Its history stays in the log.',
  permission: 'organization.libraries.delete',
  on: entity('library', 'libraryId'),
  answer: flag,
}) {
  @Field(id) libraryId!: string;
}
