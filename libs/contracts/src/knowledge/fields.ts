import { Field } from '../shapes/fields';
import { id, list, nullable, text, time } from '../shapes/types';

export const tagNames = list(text({ min: 1, max: 100 }), { max: 100 });
export const relatedIds = list(id, { max: 1000 });
export const longText = text({ max: 1_000_000 });
export const personName = nullable(text());

/** What every record of a library says about itself. */
export class LibraryRecord {
  @Field(id) id!: string;
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}
