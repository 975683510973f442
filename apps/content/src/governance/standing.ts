import type { Db } from '@countersign/database';
import { isUnderWay, type Order } from '../hardware/change-orders/change-order';
import { componentIdsOf } from '../hardware/change-orders/circumstances';
import { componentsById } from '../hardware/components/component.view';
import { rulesOf } from '../hardware/library-rules/library-rules.view';
import { covers, type Mark, markOn, type Versions } from './marks';
import { governing, type Governing } from './reach';
import { terrainAround } from './terrain';

/** A decision, as it bears on one change order or component. */
export interface Bearing extends Governing {
  mark?: Mark & { isOutdated: boolean };
  isLate?: boolean;
}

export interface OrderStanding {
  order: Order;
  requiresMarks: boolean;
  bearings: Bearing[];
}

/** A draft is governed by what applies now, and a submitted order by its record, with latecomers until it ends. */
function bearingsOn(order: Order, current: Governing[], components: Versions): Bearing[] {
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
export async function standingsOf(db: Db, libraryId: string, orders: Order[]): Promise<OrderStanding[]> {
  const unfinished = new Set(orders.filter((order) => order.status === 'draft' || isUnderWay(order)));
  const marked = orders.filter(({ status, marks }) => status === 'draft' && marks.length > 0);
  const idsIn = (some: Order[]): string[] => [...new Set(some.flatMap(({ items }) => componentIdsOf(items)))];
  const terrain = await terrainAround(db, libraryId, idsIn([...unfinished]));
  const components = await componentsById(db, idsIn(marked));
  const { policy } = await rulesOf(db, libraryId);
  return orders.map((order) => ({
    order,
    requiresMarks: order.governanceRecord?.requiresMarks ?? policy.requireDecisionMarks,
    bearings: bearingsOn(
      order,
      unfinished.has(order) ? governing(componentIdsOf(order.items), terrain) : [],
      components,
    ),
  }));
}
