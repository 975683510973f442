import {
  errorCode,
  invalidTransition,
  type SubmissionProblem,
  versionConflict,
} from '@countersign/contracts';
import type { ComponentEvent, ComponentState } from '../components/component';
import { assertStatus, type Item, type Order, type OrderEvent } from './change-order';
import { pinnedItems, releaseOf } from './items';
import type { Immaturity } from './maturity';
import { maturityProblems, problemsOf, type SubmissionFacts } from './validation';

const changeOrderInvalid = errorCode(
  'CHANGE_ORDER_INVALID',
  422,
  'The change order cannot be submitted or released; `errors` lists every problem.',
);

const PROBLEMS_IN_DETAIL = 20;

function refuseProblems({ con }: Order, step: 'submitted' | 'released', errors: SubmissionProblem[]): void {
  if (errors.length === 0) return;
  const sentences = errors.slice(0, PROBLEMS_IN_DETAIL).map(({ field, message }) => `${field} ${message}.`);
  throw changeOrderInvalid(`${con} cannot be ${step}: ${sentences.join(' ')}`, { errors });
}

/** `snapshotIds` has the root of each item's baseline, by component. */
export function submit(
  order: Order,
  facts: SubmissionFacts,
  snapshotIds: ReadonlyMap<string, string> = new Map(),
): OrderEvent[] {
  assertStatus(order, 'submit', 'draft');
  refuseProblems(order, 'submitted', problemsOf(order, facts));
  const { policy, governing } = facts;
  const governance = { requiresMarks: policy.requireDecisionMarks, governing };
  const items = pinnedItems(order, facts).map((item) => ({
    ...item,
    snapshotId: snapshotIds.get(item.componentId),
  }));
  return [
    { type: 'ChangeOrderSubmitted', items, governance },
    { type: 'StageChanged', from: null, to: order.stages[0]?.id ?? null, reason: 'submitted' },
  ];
}

export function hold(order: Order, note?: string): OrderEvent[] {
  assertStatus(order, 'hold', 'open');
  return [{ type: 'ChangeOrderHeld', note }];
}

export function resume(order: Order, note?: string): OrderEvent[] {
  assertStatus(order, 'resume', 'on_hold');
  return [{ type: 'ChangeOrderResumed', note }];
}

export function withdraw(order: Order, note?: string): OrderEvent[] {
  assertStatus(order, 'withdraw', 'open', 'on_hold');
  return [{ type: 'ChangeOrderResolved', resolution: 'withdrawn', note }];
}

export function reset(order: Order, note?: string): OrderEvent[] {
  assertStatus(order, 'reset', 'open', 'on_hold', 'resolved');
  const leaving: OrderEvent[] = order.stageId
    ? [{ type: 'StageChanged', from: order.stageId, to: null, reason: 'reset' }]
    : [];
  return [...leaving, { type: 'ChangeOrderReset', note }];
}

export function release(order: Order, note?: string): OrderEvent[] {
  assertStatus(order, 'release', 'resolved');
  if (order.resolution !== 'approved')
    throw invalidTransition(`Cannot release a change order that was ${order.resolution}.`);
  return [{ type: 'ChangeOrderReleased', note }];
}

/** A part may have become obsolete, or the policy been switched on, since the submission. */
export function assertMature(order: Order, immaturities: Immaturity[]): void {
  refuseProblems(order, 'released', maturityProblems(order, immaturities));
}

/** Edits are refused while an order is under way; comparing with the pin makes sure that none got through. */
export function applyItem(order: Order, item: Item, component: ComponentState): ComponentEvent[] {
  if (component.isDeleted || component.version !== item.pinnedVersion)
    throw versionConflict(
      `${component.cpn} is no longer as it was approved; reset the change order and submit it again.`,
    );
  return [releaseOf(order, item, component)];
}
