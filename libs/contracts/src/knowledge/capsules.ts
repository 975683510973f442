import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { errorCode } from '../problem';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { DecisionRecord } from './decisions';
import { LibraryRecord, relatedIds } from './fields';
import { MemoryRecord } from './memories';

const name = text({ min: 1, max: 200 });
const status = choice('CapsuleStatus', ['DRAFT', 'FROZEN', 'HISTORICAL']);
const decisions = list(object(DecisionRecord));
const memories = list(object(MemoryRecord));
export const capsuleFormat = choice('CapsuleFormat', ['json', 'markdown']);

export const capsuleTooLarge = errorCode('CAPSULE_TOO_LARGE', 422, 'A capsule holds more text than it may.');

export type CapsuleStatus = ValueOf<typeof status>;
export type CapsuleFormat = ValueOf<typeof capsuleFormat>;

export class Capsule extends LibraryRecord {
  @Field(name) name!: string;
  @Field(text()) description!: string;
  @Field(status) status!: CapsuleStatus;
  @Field(flag) isActive!: boolean;
  @Field(relatedIds) decisionIds!: string[];
  @Field(relatedIds) memoryIds!: string[];
  @Field(nullable(time)) frozenAt!: string | null;
  @Field(nullable(id)) supersededById!: string | null;
}

export class MaterializedCapsule extends Capsule {
  @Field(decisions) decisions!: DecisionRecord[];
  @Field(memories) memories!: MemoryRecord[];
}

/** The part of a capsule that freezing fixes. */
export class CapsuleDocument {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(text()) description!: string;
  @Field(nullable(time)) frozenAt!: string | null;
  @Field(decisions) decisions!: DecisionRecord[];
  @Field(memories) memories!: MemoryRecord[];
}

export class CapsuleExport {
  @Field(text()) fileName!: string;
  @Field(text()) mediaType!: string;
  @Field(text()) content!: string;
}

export class ActiveCapsule {
  @Field(choice('ActiveCapsuleStatus', ['none', 'active'])) status!: 'none' | 'active';
  @Field(nullable(object(Capsule))) pack!: Capsule | null;
  @Field(integer()) count!: number;
}

const onCapsule = { on: entity('capsule'), answer: object(Capsule) };

export class DraftCapsule extends command('content.capsules.draft', {
  summary: 'Drafts a capsule of decisions and memories.',
  permission: 'org:capsules:create',
  on: 'library',
  answer: object(Capsule),
}) {
  @Field(name) name!: string;
  @Optional(text()) description?: string;
  @Optional(relatedIds) decisionIds?: string[];
  @Optional(relatedIds) memoryIds?: string[];
}

export class EditCapsule extends command('content.capsules.edit', {
  summary: 'Changes the given fields of a draft capsule.',
  permission: 'org:capsules:create',
  ...onCapsule,
}) {
  @Field(id) id!: string;
  @Optional(name) name?: string;
  @Optional(text()) description?: string;
  @Optional(relatedIds) decisionIds?: string[];
  @Optional(relatedIds) memoryIds?: string[];
}

export class DiscardCapsule extends command('content.capsules.discard', {
  summary: 'Deletes a draft capsule.',
  permission: 'org:capsules:create',
  ...onCapsule,
}) {
  @Field(id) id!: string;
}

export class FreezeCapsule extends command('content.capsules.freeze', {
  summary: 'Fixes a capsule’s content for good.',
  permission: 'org:capsules:freeze',
  ...onCapsule,
}) {
  @Field(id) id!: string;
}

export class ActivateCapsule extends command('content.capsules.activate', {
  summary: 'Makes a frozen capsule the library’s active one, in place of any other.',
  permission: 'org:capsules:freeze',
  ...onCapsule,
}) {
  @Field(id) id!: string;
}

export class SupersedeCapsule extends command('content.capsules.supersede', {
  summary: 'Makes a frozen capsule historical. If it was active, its successor becomes so.',
  permission: 'org:capsules:supersede',
  ...onCapsule,
}) {
  @Field(id) id!: string;
  @Field(id, { description: 'Another frozen capsule.' }) successorId!: string;
}

export class GetCapsule extends query('content.capsules.get', {
  summary: 'Reads a capsule.',
  permission: 'org:capsules:read',
  ...onCapsule,
}) {
  @Field(id) id!: string;
}

export class MaterializeCapsule extends query('content.capsules.materialize', {
  summary:
    'Reads a capsule with its decisions and memories: as they were frozen, or for a draft as they are.',
  permission: 'org:capsules:read',
  on: entity('capsule'),
  answer: object(MaterializedCapsule),
}) {
  @Field(id) id!: string;
}

export class ExportCapsule extends query('content.capsules.export', {
  summary: 'Gives a capsule as a file.',
  permission: 'org:capsules:read',
  on: entity('capsule'),
  answer: object(CapsuleExport),
}) {
  @Field(id) id!: string;
  @Optional(capsuleFormat, { description: 'JSON by default.' }) format?: CapsuleFormat;
}

export class GetActiveCapsule extends query('content.capsules.active', {
  summary: 'Reads the library’s active capsule, if it has one.',
  permission: 'org:capsules:read',
  on: 'library',
  answer: object(ActiveCapsule),
}) {}

export class FindCapsules extends paged(
  query('content.capsules.find', {
    summary: 'Lists capsules, oldest first.',
    permission: 'org:capsules:read',
    on: 'libraries',
    answer: page(Capsule, 'capsules'),
  }),
) {
  @Optional(status) status?: CapsuleStatus;
}
