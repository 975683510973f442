import { ChangeOrder, object, toRest } from '@countersign/contracts';
import { anyId, type Db, insertAll, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import {
  awaitedReviewers,
  currentStage,
  evolve,
  initialState,
  isUnderWay,
  type Order,
  type OrderEvent,
} from './change-order';
import { ChangeOrderItemTable, ChangeOrderTable } from './change-order.tables';
import { fingerprintOf } from './fingerprint';
import { toPublicEvents } from './public-events';

export function present(order: Order): ChangeOrder {
  const { stageId, items, templateStages, marks, governanceRecord, ...rest } = order;
  return {
    ...rest,
    fingerprint: fingerprintOf(order),
    stage: currentStage(order) ?? null,
    reviewers: order.stages.flatMap(({ reviewers }) => reviewers),
    items: items.map(({ asked, standing, snapshotId, ...item }) => ({ ...item, proposedIn: order.id })),
  };
}

async function project(db: Db, orders: Order[]): Promise<void> {
  const rows = orders.map((order) => ({
    ...order,
    isUnderWay: isUnderWay(order),
    awaitedIds: awaitedReviewers(order),
    searchText: `${order.con} ${order.name} ${order.description ?? ''}`.toLowerCase(),
    state: order,
  }));
  await upsert(db, ChangeOrderTable, rows);

  const items = rows.flatMap((order) =>
    order.items.map(({ componentId, standing }) => ({
      changeOrderId: order.id,
      componentId,
      statusId: standing.statusId,
      isUnderWay: order.isUnderWay,
    })),
  );
  await db
    .deleteFrom(ChangeOrderItemTable)
    .where('changeOrderId', '=', anyId(orders.map(({ id }) => id)))
    .execute();
  await insertAll(db, ChangeOrderItemTable, items);
}

export const changeOrders: Aggregate<Order, OrderEvent> = {
  kind: 'change_order',
  initialState,
  evolve,
  tables: ['change_orders', 'change_order_items'],
  project: (db, streams) =>
    project(
      db,
      streams.map(({ state }) => state),
    ),
  toPublicEvents: ({ state, steps }) =>
    toPublicEvents(
      state,
      steps.map(({ event }) => event),
    ),
  snapshots: (_, orders) => orders.map((order) => toRest(object(ChangeOrder), present(order))),
};

export async function changeOrder(
  events: EventSession,
  id: string,
  decide: (order: Order) => OrderEvent[],
): Promise<ChangeOrder> {
  return present(await events.change(changeOrders, id, decide));
}
