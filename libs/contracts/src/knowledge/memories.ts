import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { id, integer, list, nullable, object, text, time } from '../shapes/types';
import { DecisionRecord, DecisionVersion } from './decisions';
import { LibraryRecord, personName, relatedIds, tagNames } from './fields';

const content = text({ min: 1, max: 100_000 });

/** A memory without its author's name, as payloads and frozen capsules hold it. */
export class MemoryRecord extends LibraryRecord {
  @Field(content) content!: string;
  @Field(integer()) version!: number;
  @Field(tagNames) tags!: string[];
  @Field(relatedIds) relatedDecisionIds!: string[];
  @Field(id) createdByUserId!: string;
}

export class Memory extends MemoryRecord {
  @Field(personName) createdByName!: string | null;
}

export class MemoryRevision {
  @Field(integer()) version!: number;
  @Field(nullable(content), { description: 'Null in the tombstone that a deletion leaves.' }) content!:
    string | null;
  @Field(relatedIds) relatedDecisionIds!: string[];
  @Field(id) createdByUserId!: string;
  @Field(personName) createdByName!: string | null;
  @Field(time) createdAt!: string;
}

/** The payload of a decision's events. */
export class DecisionInFull extends DecisionRecord {
  @Field(list(object(DecisionVersion))) versions!: DecisionVersion[];
  @Field(list(object(MemoryRecord))) memories!: MemoryRecord[];
}

export class CreateMemory extends command('content.memories.create', {
  summary: 'Records a memory.',
  permission: 'org:memories:create',
  on: 'library',
  answer: object(Memory),
}) {
  @Field(content) content!: string;
  @Optional(tagNames) tags?: string[];
  @Optional(relatedIds) relatedDecisionIds?: string[];
}

export class ReviseMemory extends command('content.memories.revise', {
  summary: 'Appends a revision to a memory.',
  permission: 'org:memories:update',
  on: entity('memory'),
  answer: object(Memory),
}) {
  @Field(id) id!: string;
  @Optional(content) content?: string;
  @Optional(tagNames) tags?: string[];
  @Optional(relatedIds) relatedDecisionIds?: string[];
}

export class DeleteMemory extends command('content.memories.delete', {
  summary:
    'Leaves a tombstone in a memory’s place, and answers with the memory as it was. Its revisions stay.',
  permission: 'org:memories:delete',
  on: entity('memory'),
  answer: object(Memory),
}) {
  @Field(id) id!: string;
}

export class GetMemory extends query('content.memories.get', {
  summary: 'Reads a memory.',
  permission: 'org:memories:read',
  on: entity('memory'),
  answer: object(Memory),
}) {
  @Field(id) id!: string;
}

export class ListMemoryRevisions extends paged(
  query('content.memories.revisions', {
    summary: 'Lists a memory’s revisions, oldest first, even after its deletion.',
    permission: 'org:memories:read',
    on: { ...entity('memory'), evenIfGone: true },
    answer: page(MemoryRevision, 'revisions'),
  }),
) {
  @Field(id) id!: string;
}

export class FindMemories extends paged(
  query('content.memories.find', {
    summary: 'Lists memories, oldest first.',
    permission: 'org:memories:read',
    on: 'libraries',
    answer: page(Memory, 'memories'),
  }),
) {
  @Optional(id) decisionId?: string;
  @Optional(tagNames, { description: 'Only those with any of these.' }) tags?: string[];
}
