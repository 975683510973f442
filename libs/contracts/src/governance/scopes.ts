import { personName } from '../knowledge/fields';
import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';

export const scopeType = choice('ScopeType', ['component', 'category', 'label']);
export type ScopeType = ValueOf<typeof scopeType>;

export class ScopeTarget {
  @Field(scopeType) type!: ScopeType;
  @Field(id) id!: string;
  @Field(nullable(text()), { description: 'For a component, its part number and name. Null once deleted.' })
  name!: string | null;
}

export class ScopeChange {
  @Field(list(object(ScopeTarget))) added!: ScopeTarget[];
  @Field(list(object(ScopeTarget))) removed!: ScopeTarget[];
  @Field(nullable(text())) note!: string | null;
  @Field(nullable(id), { description: 'The superseded decision that handed these targets on.' })
  inheritedFromId!: string | null;
  @Field(nullable(id)) actorId!: string | null;
  @Field(personName) actorName!: string | null;
  @Field(time) occurredAt!: string;
}

export class DecisionScope {
  @Field(id) decisionId!: string;
  @Field(integer(), { description: 'How often it has changed.' }) version!: number;
  @Field(list(object(ScopeTarget))) targets!: ScopeTarget[];
  @Field(list(object(ScopeChange)), { description: 'Oldest first.' }) history!: ScopeChange[];
}

const ofDecision = {
  permission: 'org:decisions:read',
  on: entity('decision'),
  answer: object(DecisionScope),
} as const;

export class GetDecisionScope extends query('content.decision-scopes.get', {
  ...ofDecision,
  summary: 'Reads what a decision governs, and how that has changed.',
}) {
  @Field(id) id!: string;
}

export class SetDecisionScope extends command('content.decision-scopes.set', {
  ...ofDecision,
  summary:
    'Sets what a decision governs; a list that is left out stays. A proposal needs org:decisions:update. ' +
    'Once accepted, adding needs org:decisions:accept, and removing needs org:decisions:deprecate and a note.',
}) {
  @Field(id) id!: string;
  @Optional(list(id)) componentIds?: string[];
  @Optional(list(id)) categoryIds?: string[];
  @Optional(list(id)) labelIds?: string[];
  @Optional(text({ min: 1 }), { description: 'Kept in the scope’s history.' }) note?: string;
  @Optional(integer(), { description: 'Refuses the request unless the scope is still at this version.' })
  version?: number;
}
