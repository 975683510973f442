import type { Permission } from '@countersign/access';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, id, list, nullable, object, text, time, type ValueOf } from '../shapes/types';

const statement = text({ min: 1 });
const rationale = text({ max: 1_000_000 });
const scopeKey = text({ max: 200 });
const tags = list(text({ min: 1, max: 100 }), { max: 100 });
const status = choice('DecisionStatus', ['DRAFT', 'PENDING', 'ACCEPTED', 'REJECTED', 'DEPRECATED']);

export type DecisionStatus = ValueOf<typeof status>;

export class Decision {
  @Field(id) id!: string;
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(statement) statement!: string;
  @Field(rationale) rationale!: string;
  @Field(nullable(scopeKey)) scopeKey!: string | null;
  @Field(status) status!: DecisionStatus;
  @Field(tags) tags!: string[];
  @Field(id) createdBy!: string;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
  @Field(nullable(time)) acceptedAt!: string | null;
  @Field(nullable(id)) acceptedBy!: string | null;
  @Field(nullable(text())) acceptanceNote!: string | null;
}

export class DraftDecision extends command('content.decisions.draft', {
  summary: 'Drafts a decision.',
  permission: 'org:decisions:create',
  on: 'library',
  answer: object(Decision),
}) {
  @Field(statement) statement!: string;
  @Optional(rationale) rationale?: string;
  @Optional(scopeKey) scopeKey?: string;
  @Optional(tags) tags?: string[];
}

export type DecisionStep = Message<Decision> & { id: string; note?: string };

function step(verb: string, permission: Permission, summary: string): MessageClass<DecisionStep> {
  const declaration = { summary, permission, on: entity('decision'), answer: object(Decision) };
  class Step extends command(`content.decisions.${verb}`, declaration) {
    @Field(id) id!: string;
    @Optional(text(), { rest: 'acceptance_note' }) note?: string;
  }
  return Step;
}

export class SubmitDecision extends step('submit', 'org:decisions:update', 'Puts a draft up for review.') {}
export class AcceptDecision extends step(
  'accept',
  'org:decisions:accept',
  'Accepts a draft or pending decision.',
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
  on: entity('decision'),
  answer: object(Decision),
}) {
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
}
