import {
  type ChangeOrderStatus,
  invalid,
  invalidTransition,
  type ItemPlan,
  type Stage,
  type StagePlan,
} from '@countersign/contracts';
import { differences } from '@countersign/event-store';
import type { Order, OrderDetails, OrderEvent } from './change-order';

export function assertStatus(order: Order, action: string, ...allowed: ChangeOrderStatus[]): void {
  if (order.isArchived) throw invalidTransition(`Cannot ${action} a change order that is archived.`);
  if (!allowed.includes(order.status)) {
    throw invalidTransition(
      `Cannot ${action} a change order that is ${order.status}; it must be ${allowed.join(' or ')}.`,
    );
  }
}

export function edit(order: Order, wanted: Partial<OrderDetails>): OrderEvent[] {
  assertStatus(order, 'edit', 'draft', 'open');
  const changes = differences<OrderDetails>(order, wanted);
  return changes ? [{ type: 'ChangeOrderEdited', changes }] : [];
}

export function planStages(order: Order, plans: StagePlan[], newId: () => string): OrderEvent[] {
  assertStatus(order, 'change the stages of', 'draft');
  return [{ type: 'StagesPlanned', stages: plans.map((plan, index) => stageFrom(plan, index, newId())) }];
}

function stageFrom(plan: StagePlan, index: number, id: string): Stage {
  const {
    name,
    reviewerIds,
    minimumCount = null,
    decisionMethod = minimumCount ? 'minimum' : 'unanimous',
  } = plan;
  if (new Set(reviewerIds).size < reviewerIds.length)
    throw invalid(`stages[${index}].reviewerIds`, 'must name each reviewer once');
  if (decisionMethod === 'minimum' && (minimumCount === null || minimumCount > reviewerIds.length)) {
    throw invalid(
      `stages[${index}].minimumCount`,
      `must be from 1 to ${reviewerIds.length}, the number of reviewers`,
    );
  }
  return {
    id,
    name,
    order: index + 1,
    decisionMethod,
    minimumCount: decisionMethod === 'minimum' ? minimumCount : null,
    reviewers: reviewerIds.map((userId) => ({
      id: userId,
      stageId: id,
      decision: 'pending',
      decidedAt: null,
      note: null,
    })),
  };
}

export function addItems(order: Order, plans: ItemPlan[], newId: () => string): OrderEvent[] {
  assertStatus(order, 'add items to', 'draft');
  const listed = new Set(order.items.map(({ componentId }) => componentId));
  const items = plans.map(({ componentId, action = 'release' }, index) => {
    if (listed.has(componentId))
      throw invalid(`items[${index}].componentId`, 'is already in this change order');
    listed.add(componentId);
    return { id: newId(), componentId, action };
  });
  return [{ type: 'ItemsAdded', items }];
}

export function archive(order: Order): OrderEvent[] {
  return order.isArchived ? [] : [{ type: 'ChangeOrderArchived' }];
}
