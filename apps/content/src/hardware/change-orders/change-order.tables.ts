import type { ChangeOrderStatus, ChangeOrderType, Resolution } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { Order } from './change-order';

/** The columns are for finding an order; `state` is the order itself. */
export const ChangeOrderTable = defineEntity({
  name: 'ChangeOrder',
  tableName: 'change_orders',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    con: p.text(),
    name: p.text(),
    type: p.text().$type<ChangeOrderType>(),
    status: p.text().$type<ChangeOrderStatus>(),
    resolution: p.text().$type<Resolution>(),
    isArchived: p.boolean(),
    isUnderWay: p.boolean(),
    awaitedIds: p.json<string[]>(),
    searchText: p.text(),
    createdById: p.uuid(),
    createdAt: instant(),
    updatedAt: instant(),
    state: p.json<Order>(),
  },
  uniques: [{ properties: ['libraryId', 'con'] }],
  indexes: [
    { properties: ['libraryId', 'id'] },
    { name: 'change_orders_under_way', properties: ['libraryId', 'id'], where: 'is_under_way' },
    {
      name: 'change_orders_search',
      expression: `create index on change_orders using gin (search_document(con || ' ' || name, state->>'description'))`,
    },
  ],
});

export const ChangeOrderItemTable = defineEntity({
  name: 'ChangeOrderItem',
  tableName: 'change_order_items',
  properties: {
    changeOrderId: p.uuid().primary(),
    componentId: p.uuid().primary(),
    /** The status that the order proposes. */
    statusId: p.uuid(),
    isUnderWay: p.boolean(),
  },
  uniques: [{ properties: ['componentId'], where: 'is_under_way' }],
  indexes: [{ properties: ['componentId'] }],
});
