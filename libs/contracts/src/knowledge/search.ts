import { type SubjectKind, subjectKind } from '../collaboration/subject-kinds';
import { query } from '../message';
import { MAX_PAGE_SIZE } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { id, integer, json, list, nullable, number, object, text } from '../shapes/types';
import { tagNames } from './fields';

const MAX_QUERY_LENGTH = 2000;

export class SearchResult {
  @Field(id) id!: string;
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(subjectKind) entityType!: SubjectKind;
  @Field(text()) title!: string;
  @Field(text(), { description: 'The first 2,000 characters of its text, or its title if it has no other.' })
  content!: string;
  @Field(nullable(text()), { description: 'Of a decision.' }) statement!: string | null;
  @Field(nullable(text())) status!: string | null;
  @Field(number({ max: 1 })) score!: number;
  @Field(tagNames) tags!: string[];
}

export class SearchResults {
  @Field(list(object(SearchResult))) results!: SearchResult[];
  @Field(integer()) total!: number;
}

export class Search extends query('content.search', {
  summary: 'Searches every kind of record that the caller may read, best match first.',
  permission: 'any-member',
  on: 'libraries',
  answer: object(SearchResults),
}) {
  @Field(text({ min: 1, max: MAX_QUERY_LENGTH })) query!: string;
  @Optional(nullable(json()), { description: '`hybrid` and `semantic` read the query as a question.' })
  mode?: unknown;
  @Optional(list(subjectKind)) entityTypes?: SubjectKind[];
  @Optional(tagNames, { description: 'Only those with any of these.' }) tags?: string[];
  @Optional(integer({ min: 1, max: MAX_PAGE_SIZE }), { description: '20 by default.' }) limit?: number;
  @Optional(integer()) offset?: number;
}

export class AskQuestion extends query('content.search.ask', {
  summary: 'Answers a question with the records that match it best. No language model is involved.',
  permission: 'any-member',
  on: 'libraries',
  answer: object(SearchResults),
}) {
  @Field(text({ min: 1, max: 100_000 })) message!: string;
}
