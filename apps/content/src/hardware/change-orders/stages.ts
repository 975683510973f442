import {
  type FieldError,
  forbidden,
  invalid,
  notFound,
  type Reviewer,
  type Stage,
  type StagePlan,
} from '@countersign/contracts';
import { refuseAny } from '../attributes/attributes';
import { assertStatus, NO_VOTE, type Order, type OrderEvent } from './change-order';

/** Of the users whom a command concerns, those who now hold `change_orders.approve` in the library. */
export type Approvers = ReadonlySet<string>;

export const cannotApprove = (userId: string): string =>
  `has ${userId}, who cannot approve change orders in this library`;

const seatsFor = (stageId: string, userIds: string[]): Reviewer[] =>
  userIds.map((id) => ({ id, stageId, ...NO_VOTE }));

function planErrors(prefix: string, plan: StagePlan, approvers: Approvers): FieldError[] {
  const { reviewerIds = [], minimumCount, decisionMethod = minimumCount ? 'minimum' : 'unanimous' } = plan;
  const errors: FieldError[] = [];
  const report = (field: string, message: string): unknown => errors.push({ field: prefix + field, message });

  if (new Set(reviewerIds).size < reviewerIds.length) report('reviewerIds', 'must name each reviewer once');
  for (const id of reviewerIds) if (!approvers.has(id)) report('reviewerIds', cannotApprove(id));
  if (decisionMethod === 'minimum' && !minimumCount)
    report('minimumCount', 'is required by the minimum method');
  if (decisionMethod === 'minimum' && reviewerIds.length > 0 && (minimumCount ?? 0) > reviewerIds.length)
    report('minimumCount', `must be from 1 to ${reviewerIds.length}, the number of reviewers`);
  return errors;
}

export const stageErrors = (plans: StagePlan[], approvers: Approvers): FieldError[] =>
  plans.flatMap((plan, index) => planErrors(`stages[${index}].`, plan, approvers));

export function stagesFrom(plans: StagePlan[], newId: () => string, isTemplate = false): Stage[] {
  return plans.map((plan, index) => {
    const {
      name,
      reviewerIds = [],
      minimumCount = null,
      decisionMethod = minimumCount ? 'minimum' : 'unanimous',
    } = plan;
    const id = newId();
    return {
      id,
      name,
      order: index + 1,
      decisionMethod,
      minimumCount: decisionMethod === 'minimum' ? minimumCount : null,
      decision: 'pending',
      reviewers: seatsFor(id, reviewerIds),
      hasFixedReviewers: isTemplate && reviewerIds.length > 0,
    };
  });
}

export function stageOf({ stages }: Order, stageId: string): Stage {
  const stage = stages.find(({ id }) => id === stageId);
  if (!stage) throw notFound('stage', stageId);
  return stage;
}

export function approvalsNeeded({ decisionMethod, minimumCount, reviewers }: Stage): number {
  if (decisionMethod === 'majority') return Math.floor(reviewers.length / 2) + 1;
  return minimumCount ?? reviewers.length;
}

export function planStages(
  order: Order,
  plans: StagePlan[],
  approvers: Approvers,
  newId: () => string,
): OrderEvent[] {
  assertStatus(order, 'change the stages of', 'draft');
  if (order.hasFixedStages) throw invalid('stages', 'must be left out, because the template lays them down');
  refuseAny(stageErrors(plans, approvers));
  return [{ type: 'StagesPlanned', stages: stagesFrom(plans, newId) }];
}

export function setReviewers(
  order: Order,
  stageId: string,
  reviewerIds: string[],
  approvers: Approvers,
): OrderEvent[] {
  assertStatus(order, 'choose the reviewers of', 'draft');
  const { name, minimumCount, hasFixedReviewers } = stageOf(order, stageId);
  if (hasFixedReviewers) throw forbidden(`The template chooses the reviewers of the stage "${name}".`);
  refuseAny(planErrors('', { name, minimumCount: minimumCount ?? undefined, reviewerIds }, approvers));
  const stages = order.stages.map((stage) =>
    stage.id === stageId ? { ...stage, reviewers: seatsFor(stageId, reviewerIds) } : stage,
  );
  return [{ type: 'StagesPlanned', stages }];
}
