import type { Db } from '@countersign/database';
import { isUnderWay, type Order } from '../hardware/change-orders/change-order';
import { type Changed, changedBy } from '../hardware/change-orders/changed-parts';
import { componentIdsOf } from '../hardware/change-orders/items';
import { covers, type Governing, type Mark, markOn, type Versions } from '../hardware/change-orders/marks';
import { baselinesOf, compareBaselines } from '../hardware/change-orders/order-baselines';
import type { ComponentRow } from '../hardware/components/component';
import { componentsById } from '../hardware/components/component.store';
import { rulesOf } from '../hardware/library-rules/library-rules.view';
import { asItIs, governingChanges } from './governing';
import { loadScopeGraph } from './scope-graph.view';
import { acceptedTargetsIn } from './scope.view';

/** A decision, as it applies to one change order or component. */
export interface ApplicableDecision extends Governing {
  mark?: Mark & { isOutdated: boolean };
  isLate?: boolean;
  /** Whether it applies to a change order that has been released. */
  isReleased?: boolean;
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

/** A baseline tells more than the item itself only if the item has a BOM, or has been edited since its release. */
async function changesIn(db: Db, order: Order, items: ReadonlyMap<string, ComponentRow>): Promise<Changed[]> {
  const ids = componentIdsOf(order.items);
  return ids.some((id) => items.get(id)?.isAssembly || items.get(id)?.state === 'modified')
    ? changedBy(await compareBaselines(db, await baselinesOf(db, order)))
    : ids.map(asItIs);
}

const itemsOf = (orders: Order[]): string[] => [
  ...new Set(orders.flatMap(({ items }) => componentIdsOf(items))),
];

/** What governs each of a library's orders now. One query, if nothing there is governed. */
export async function governingNow(
  db: Db,
  libraryId: string,
  orders: Order[],
): Promise<Map<Order, Governing[]>> {
  if (orders.length === 0 || (await acceptedTargetsIn(db, [libraryId])).length === 0) return new Map();
  const items = await componentsById(db, itemsOf(orders));
  const changes = new Map<Order, Changed[]>();
  for (const order of orders) changes.set(order, await changesIn(db, order, items));
  const graph = await loadScopeGraph(db, libraryId, [
    ...new Set(componentIdsOf([...changes.values()].flat())),
  ]);
  return new Map([...changes].map(([order, changed]) => [order, governingChanges(changed, graph)]));
}

export async function decisionsGoverning(db: Db, order: Order): Promise<Governing[]> {
  return (await governingNow(db, order.libraryId, [order])).get(order) ?? [];
}

/** For orders of one library. */
export async function governanceOf(db: Db, libraryId: string, orders: Order[]): Promise<OrderGovernance[]> {
  const unfinished = orders.filter((order) => order.status === 'draft' || isUnderWay(order));
  const marked = orders.filter(({ status, marks }) => status === 'draft' && marks.length > 0);
  const current = await governingNow(db, libraryId, unfinished);
  const components = await componentsById(db, itemsOf(marked));
  const { policy } = await rulesOf(db, libraryId);
  return orders.map((order) => ({
    order,
    requiresMarks: order.governanceRecord?.requiresMarks ?? policy.requireDecisionMarks,
    applicable: applicableTo(order, current.get(order) ?? [], components).map((decision) => ({
      ...decision,
      isReleased: order.status === 'closed',
    })),
  }));
}
