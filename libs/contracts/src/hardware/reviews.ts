import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { name } from './fields';

const decision = choice('ReviewDecision', ['pending', 'approved', 'rejected']);
const decisionMethod = choice('DecisionMethod', ['unanimous', 'majority', 'minimum']);

export type ReviewDecision = ValueOf<typeof decision>;
export type DecisionMethod = ValueOf<typeof decisionMethod>;

export class Reviewer {
  @Field(id, { description: 'The reviewer’s user id.' }) id!: string;
  @Field(id) stageId!: string;
  @Field(decision) decision!: ReviewDecision;
  @Field(nullable(time)) decidedAt!: string | null;
  @Field(nullable(text())) note!: string | null;
}

export class Stage {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(integer(), { description: 'Its place in the review, from 1.' }) order!: number;
  @Field(decisionMethod) decisionMethod!: DecisionMethod;
  @Field(nullable(integer())) minimumCount!: number | null;
  @Field(decision) decision!: ReviewDecision;
  @Field(list(object(Reviewer))) reviewers!: Reviewer[];
  @Field(flag, { description: 'Whether a template chose its reviewers.' }) hasFixedReviewers!: boolean;
}

export class StagePlan {
  @Field(name) name!: string;
  @Optional(decisionMethod, { description: 'Unanimous by default.' }) decisionMethod?: DecisionMethod;
  @Optional(integer({ min: 1, max: 100 }), { description: 'The approvals that the minimum method needs.' })
  minimumCount?: number;
  @Optional(list(id, { max: 100 }), { description: 'They can be chosen later, but before submission.' })
  reviewerIds?: string[];
}

export const stagePlans = list(object(StagePlan), { max: 20 });
