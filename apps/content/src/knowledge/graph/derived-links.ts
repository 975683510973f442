import type { DerivedLinkType, SubjectKind } from '@countersign/contracts';
import type { Order } from '../../hardware/change-orders/change-order';
import type { CapsuleState } from '../capsules/capsule';
import { type DecisionState, wasAccepted } from '../decisions/decision';
import type { MemoryState } from '../memories/memory';
import type { TaskState } from '../tasks/task';

export interface DerivedLink {
  type: DerivedLinkType;
  targetType: SubjectKind;
  targetId: string;
}

const to = (type: DerivedLinkType, targetType: SubjectKind, ids: string[]): DerivedLink[] =>
  [...new Set(ids)].map((targetId) => ({ type, targetType, targetId }));

/** The links that each kind of record has by virtue of its own fields. */
export const DERIVED_LINKS: Partial<Record<SubjectKind, (state: never) => DerivedLink[]>> = {
  decision: (decision: DecisionState) =>
    to('supersedes', 'decision', wasAccepted(decision) ? decision.supersedesIds : []),
  memory: (memory: MemoryState) => to('explains', 'decision', memory.relatedDecisionIds),
  task: (task: TaskState) => [
    ...to('implements', 'decision', task.relatedDecisionIds),
    ...to('refers_to', 'memory', task.relatedMemoryIds),
  ],
  capsule: (capsule: CapsuleState) => [
    ...to('includes', 'decision', capsule.decisionIds),
    ...to('includes', 'memory', capsule.memoryIds),
  ],
  change_order: (order: Order) =>
    to(
      'changes',
      'component',
      order.items.map(({ componentId }) => componentId),
    ),
};
