import type { Permission } from '@countersign/access';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { LibraryRecord, longText, personName, tagNames } from './fields';

const statement = text({ min: 1 });
const scopeKey = text({ max: 200 });
const predecessors = list(id, { max: 100 });
const status = choice('DecisionStatus', ['DRAFT', 'PENDING', 'ACCEPTED', 'REJECTED', 'DEPRECATED']);
const expectedVersion = { description: 'Refuses the request unless the decision is still at this version.' };

export type DecisionStatus = ValueOf<typeof status>;

/** A decision without people's names, as payloads and frozen capsules hold it. */
export class DecisionRecord extends LibraryRecord {
  @Field(statement) statement!: string;
  @Field(longText) rationale!: string;
  @Field(nullable(scopeKey)) scopeKey!: string | null;
  @Field(status) status!: DecisionStatus;
  @Field(integer()) version!: number;
  @Field(tagNames) tags!: string[];
  @Field(predecessors) supersedesIds!: string[];
  @Field(nullable(id)) supersededById!: string | null;
  @Field(nullable(text()), { description: 'What an import knows it by.' }) sourceKey!: string | null;
  @Optional(nullable(integer()), { description: 'The number of the record that it was imported from.' })
  number?: number | null;
  @Field(nullable(id)) createdBy!: string | null;
  @Field(nullable(time)) acceptedAt!: string | null;
  @Field(nullable(id)) acceptedBy!: string | null;
  @Field(nullable(text())) acceptanceNote!: string | null;
  @Field(nullable(text()), { description: 'The note given with the latest change of status.' })
  statusNote!: string | null;
}

export class Decision extends DecisionRecord {
  @Field(personName) createdByName!: string | null;
  @Field(personName) acceptedByName!: string | null;
}

export class DecisionVersion {
  @Field(integer()) version!: number;
  @Field(statement) statement!: string;
  @Field(longText) rationale!: string;
  @Field(nullable(scopeKey)) scopeKey!: string | null;
  @Field(nullable(id)) createdBy!: string | null;
  @Optional(personName) createdByName?: string | null;
  @Field(time) createdAt!: string;
}

const onDecision = { on: entity('decision'), answer: object(Decision) };

export class DraftDecision extends command('content.decisions.draft', {
  summary: 'Drafts a decision.',
  permission: 'org:decisions:create',
  on: 'library',
  answer: object(Decision),
}) {
  @Field(statement) statement!: string;
  @Optional(longText) rationale?: string;
  @Optional(scopeKey) scopeKey?: string;
  @Optional(tagNames) tags?: string[];
  @Optional(predecessors, { description: 'Accepted decisions that accepting this one will retire.' })
  supersedesIds?: string[];
}

function rewording(verb: string, permission: Permission, summary: string): MessageClass<DecisionRewording> {
  class Rewording extends command(`content.decisions.${verb}`, { summary, permission, ...onDecision }) {
    @Field(id) id!: string;
    @Optional(statement) statement?: string;
    @Optional(longText) rationale?: string;
    @Optional(nullable(scopeKey)) scopeKey?: string | null;
    @Optional(tagNames) tags?: string[];
  }
  return Rewording;
}

type DecisionRewording = Message<Decision> &
  Pick<Decision, 'id'> &
  Partial<Pick<Decision, 'statement' | 'rationale' | 'scopeKey' | 'tags'>>;

export class ReviseDecision extends rewording(
  'revise',
  'org:decisions:update',
  'Edits a draft or pending decision. New wording makes a new version.',
) {
  @Optional(predecessors) supersedesIds?: string[];
  @Optional(integer({ min: 1 }), expectedVersion) version?: number;
}

export class SupersedeDecision extends rewording(
  'supersede',
  'org:decisions:create',
  'Drafts the successor of an accepted decision. What is left out is copied from it.',
) {}

export class DeleteDecision extends command('content.decisions.delete', {
  summary: 'Deletes a decision that was never accepted.',
  permission: 'org:decisions:delete',
  on: entity('decision'),
  answer: flag,
}) {
  @Field(id) id!: string;
}

export type DecisionTransition = Message<Decision> & {
  id: string;
  note?: string;
  acceptanceNote?: string;
  version?: number;
};

function step(verb: string, permission: Permission, summary: string): MessageClass<DecisionTransition> {
  class Step extends command(`content.decisions.${verb}`, { summary, permission, ...onDecision }) {
    @Field(id) id!: string;
    @Optional(text()) note?: string;
    @Optional(text(), { description: 'Another name for `note`.' }) acceptanceNote?: string;
    @Optional(integer({ min: 1 }), expectedVersion) version?: number;
  }
  return Step;
}

export class SubmitDecision extends step('submit', 'org:decisions:update', 'Puts a draft up for review.') {}
export class AcceptDecision extends step(
  'accept',
  'org:decisions:accept',
  'Accepts a draft or pending decision, and retires those that it supersedes.',
) {}
export class RejectDecision extends step(
  'reject',
  'org:decisions:reject',
  'Rejects a draft or pending decision.',
) {}
export class DeprecateDecision extends step(
  'deprecate',
  'org:decisions:deprecate',
  'Retires an accepted decision.',
) {}

export class GetDecision extends query('content.decisions.get', {
  summary: 'Reads a decision.',
  permission: 'org:decisions:read',
  ...onDecision,
}) {
  @Field(id) id!: string;
}

export class ListDecisionVersions extends paged(
  query('content.decisions.versions', {
    summary: 'Lists every wording that a decision has had, oldest first.',
    permission: 'org:decisions:read',
    on: entity('decision'),
    answer: page(DecisionVersion, 'versions'),
  }),
) {
  @Field(id) id!: string;
}

export class FindDecisions extends paged(
  query('content.decisions.find', {
    summary: 'Lists decisions, oldest first.',
    permission: 'org:decisions:read',
    on: 'libraries',
    answer: page(Decision, 'decisions'),
  }),
) {
  @Optional(status) status?: DecisionStatus;
  @Optional(scopeKey) scopeKey?: string;
  @Optional(tagNames, { description: 'Only those with any of these.' }) tags?: string[];
}

export class ProjectStatus {
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(integer()) totalDecisions!: number;
  @Field(integer()) accepted!: number;
  @Field(integer()) pending!: number;
  @Field(integer()) draft!: number;
  @Field(integer()) deprecated!: number;
  @Field(integer()) rejected!: number;
}

export class GetProjectStatus extends query('content.decisions.count', {
  summary: 'Counts a library’s decisions by status.',
  permission: 'org:decisions:read',
  on: 'library',
  answer: object(ProjectStatus),
}) {}
