import type { FieldError, StagePlan } from '@countersign/contracts';

/** Of the users whom a command concerns, those who now hold `change_orders.approve` in the library. */
export type Approvers = ReadonlySet<string>;

export const cannotApprove = (userId: string): string =>
  `has ${userId}, who cannot approve change orders in this library`;

export function planErrors(prefix: string, plan: StagePlan, approvers: Approvers): FieldError[] {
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
