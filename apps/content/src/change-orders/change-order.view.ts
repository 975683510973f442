import { ChangeOrder, object, toRest } from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { announce } from './announcements';
import { evolve, initialState, type Order, type OrderEvent } from './change-order';

export const ChangeOrderView = defineEntity({
  name: 'ChangeOrder',
  tableName: 'change_orders',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    description: p.text().nullable(),
    type: p.text().$type<Order['type']>(),
    status: p.text().$type<Order['status']>(),
    resolution: p.text().$type<Order['resolution']>(),
    stageId: p.uuid().nullable(),
    stages: p.json<Order['stages']>(),
    items: p.json<Order['items']>(),
    isArchived: p.boolean(),
    createdById: p.uuid(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

export function present({ stageId, ...order }: Order): ChangeOrder {
  return {
    ...order,
    stage: order.stages.find(({ id }) => id === stageId) ?? null,
    reviewers: order.stages.flatMap(({ reviewers }) => reviewers),
  };
}

export const changeOrders: Aggregate<Order, OrderEvent> = {
  kind: 'change_order',
  initialState,
  evolve,
  tables: ['change_orders'],
  project: (db, streams) =>
    upsert(
      db,
      ChangeOrderView,
      streams.map(({ state }) => state),
    ),
  announce: ({ id, steps }) =>
    announce(
      id,
      steps.map(({ event }) => event),
    ),
  snapshots: (_, orders) => orders.map((order) => toRest(object(ChangeOrder), present(order))),
};
