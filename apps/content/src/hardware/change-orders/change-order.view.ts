import { ChangeOrder, object, toRest } from '@countersign/contracts';
import { type Db, jsonb, sql, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { toPublicEvents } from './public-events';
import {
  awaitedReviewers,
  currentStage,
  evolve,
  initialState,
  isUnderWay,
  type Order,
  type OrderEvent,
} from './change-order';
import { ChangeOrderTable } from './change-order.tables';

export function present(order: Order): ChangeOrder {
  const { stageId, items, templateStages, marks, governanceRecord, ...rest } = order;
  return {
    ...rest,
    stage: currentStage(order) ?? null,
    reviewers: order.stages.flatMap(({ reviewers }) => reviewers),
    items: items.map(({ asked, standing, ...item }) => item),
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
      change_order_id: order.id,
      component_id: componentId,
      status_id: standing.statusId,
      is_under_way: order.isUnderWay,
    })),
  );
  await db.run(
    sql`delete from change_order_items where change_order_id = any(${orders.map(({ id }) => id)}::uuid[])`,
  );
  if (items.length > 0)
    await db.run(
      sql`insert into change_order_items select * from jsonb_populate_recordset(null::change_order_items, ${jsonb(items)})`,
    );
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
  toPublicEvents: ({ id, steps }) =>
    toPublicEvents(
      id,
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

/** An order that is known to exist. */
export async function readOrder(db: Db, id: string): Promise<Order> {
  return (await db.row<{ state: Order }>(sql`select state from change_orders where id = ${id}`))
    ?.state as Order;
}
