import {
  forbidden,
  invalid,
  notFound,
  type Reviewer,
  type Stage,
  type StagePlan,
} from '@countersign/contracts';
import { refuseAny } from '../attributes/attributes';
import { type Approvers, planErrors, stageErrors } from '../stage-plans/stage-plan';
import { assertStatus, NO_VOTE, type Order, type OrderEvent } from './change-order';

const pendingReviewers = (stageId: string, userIds: string[]): Reviewer[] =>
  userIds.map((id) => ({ id, stageId, ...NO_VOTE }));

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
      reviewers: pendingReviewers(id, reviewerIds),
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
    stage.id === stageId ? { ...stage, reviewers: pendingReviewers(stageId, reviewerIds) } : stage,
  );
  return [{ type: 'StagesPlanned', stages }];
}
