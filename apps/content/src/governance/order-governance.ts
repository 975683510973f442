import type { Db } from '@countersign/database';
import { isUnderWay, type Order } from '../hardware/change-orders/change-order';
import { componentIdsOf } from '../hardware/change-orders/items';
import { covers, type Governing, type Mark, markOn, type Versions } from '../hardware/change-orders/marks';
import { componentsById } from '../hardware/components/component.store';
import { rulesOf } from '../hardware/library-rules/library-rules.view';
import { governing } from './governing';
import { loadScopeGraph } from './scope-graph.view';

/** A decision, as it applies to one change order or component. */
export interface ApplicableDecision extends Governing {
  mark?: Mark & { isOutdated: boolean };
  isLate?: boolean;
}

export interface OrderGovernance {
  order: Order;
  requiresMarks: boolean;
  applicable: ApplicableDecision[];
}

/** A draft is governed by what applies now, and a submitted order by its record, with latecomers until it ends. */
function applicableTo(order: Order, current: Governing[], components: Versions): ApplicableDecision[] {
  const record = order.governanceRecord;
  const versions = record
    ? new Map(order.items.map((item) => [item.componentId, { version: item.pinnedVersion as number }]))
    : components;
  const bound = record?.governing ?? current;
  const late = current.filter(({ decisionId }) => !bound.some((each) => each.decisionId === decisionId));
  return [
    ...bound.map((decision) => {
      const mark = markOn(order, decision);
      return { ...decision, mark: mark && { ...mark, isOutdated: !covers(mark, decision, versions) } };
    }),
    ...late.map((decision) => ({ ...decision, isLate: true })),
  ];
}

/** For orders of one library, in a number of queries that does not grow with theirs. */
export async function governanceOf(db: Db, libraryId: string, orders: Order[]): Promise<OrderGovernance[]> {
  const unfinished = new Set(orders.filter((order) => order.status === 'draft' || isUnderWay(order)));
  const marked = orders.filter(({ status, marks }) => status === 'draft' && marks.length > 0);
  const idsIn = (some: Order[]): string[] => [...new Set(some.flatMap(({ items }) => componentIdsOf(items)))];
  const graph = await loadScopeGraph(db, libraryId, idsIn([...unfinished]));
  const components = await componentsById(db, idsIn(marked));
  const { policy } = await rulesOf(db, libraryId);
  return orders.map((order) => ({
    order,
    requiresMarks: order.governanceRecord?.requiresMarks ?? policy.requireDecisionMarks,
    applicable: applicableTo(
      order,
      unfinished.has(order) ? governing(componentIdsOf(order.items), graph) : [],
      components,
    ),
  }));
}
