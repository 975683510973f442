import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, id, list, nullable, number, object, text, time, type ValueOf } from '../shapes/types';
import { LibraryRecord, personName } from './fields';

const rule = choice('ConflictRule', ['negation', 'different_value', 'different_choice', 'declared']);
const status = choice('ConflictStatus', ['OPEN', 'RESOLVED']);
const resolution = choice('ConflictResolution', [
  'superseded',
  'rejected',
  'dismissed',
  'deprecated',
  'reworded',
  'deleted',
]);
const action = choice('ConflictAction', ['supersede', 'reject', 'dismiss']);

export type ConflictResolution = ValueOf<typeof resolution>;

export class ConflictReason {
  @Field(rule) rule!: ValueOf<typeof rule>;
  @Field(text()) explanation!: string;
}

/** A conflict without people's names, as its payload holds it. */
export class ConflictRecord extends LibraryRecord {
  @Field(id, { description: 'The decision that was being proposed.' }) decisionId!: string;
  @Field(text(), { description: 'As it read when it was flagged.' }) statement!: string;
  @Field(id) otherDecisionId!: string;
  @Field(text()) otherStatement!: string;
  @Field(list(object(ConflictReason))) reasons!: ConflictReason[];
  @Field(nullable(number({ max: 1 })), {
    description: 'The trigram similarity of the statements, if rules found it.',
  })
  similarity!: number | null;
  @Field(nullable(id)) declaredBy!: string | null;
  @Field(status) status!: ValueOf<typeof status>;
  @Field(nullable(resolution)) resolution!: ConflictResolution | null;
  @Field(nullable(text())) resolutionNote!: string | null;
  @Field(nullable(id)) resolvedBy!: string | null;
  @Field(nullable(time)) resolvedAt!: string | null;
}

export class Conflict extends ConflictRecord {
  @Field(personName) declaredByName!: string | null;
  @Field(personName) resolvedByName!: string | null;
}

export class DeclareConflict extends command('content.conflicts.declare', {
  summary:
    'Says that two decisions contradict each other. A pair that has a conflict gets that one opened again.',
  permission: 'org:conflicts:resolve',
  on: entity('decision', 'decisionId'),
  answer: object(Conflict),
}) {
  @Field(id) decisionId!: string;
  @Field(id) otherDecisionId!: string;
  @Field(text({ min: 1 })) explanation!: string;
}

export class ResolveConflict extends command('content.conflicts.resolve', {
  summary: 'Ends a conflict by superseding or rejecting one of its decisions, or by dismissing it.',
  permission: 'org:conflicts:resolve',
  on: entity('conflict'),
  answer: object(Conflict),
}) {
  @Field(id) id!: string;
  @Field(action) action!: ValueOf<typeof action>;
  @Optional(id, {
    description: 'The decision that stays. By default the proposal supersedes, or is rejected.',
  })
  prevailingId?: string;
  @Optional(text()) note?: string;
}

export class GetConflict extends query('content.conflicts.get', {
  summary: 'Reads a conflict.',
  permission: 'org:conflicts:read',
  on: entity('conflict'),
  answer: object(Conflict),
}) {
  @Field(id) id!: string;
}

export class FindConflicts extends paged(
  query('content.conflicts.find', {
    summary: 'Lists conflicts, oldest first.',
    permission: 'org:conflicts:read',
    on: 'libraries',
    answer: page(Conflict, 'conflicts'),
  }),
) {
  @Optional(status) status?: ValueOf<typeof status>;
  @Optional(id, { description: 'On either side.' }) decisionId?: string;
}
