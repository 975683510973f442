import type { FindChangeOrders, Page } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, type Db, jsonb, paginate, sql } from '@countersign/database';
import type { Expression } from 'kysely';
import { hasEveryWord, isLabelled } from '../components/filters';
import type { Order } from './change-order';
import { ChangeOrderItemTable, ChangeOrderTable } from './change-order.tables';

const idsOfOrdersWith = (db: Db, componentIds: string[]): Expression<string> =>
  db
    .selectFrom(ChangeOrderItemTable)
    .select('changeOrderId')
    .where('componentId', '=', anyId(componentIds))
    .$asScalar();

/** An order that is known to exist. */
export async function readOrder(db: Db, id: string): Promise<Order> {
  const { state } = await db
    .selectFrom(ChangeOrderTable)
    .select('state')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return state;
}

/** Those of the orders that are in these libraries. */
export async function readOrders(db: Db, libraryIds: string[], ids: string[]): Promise<Order[]> {
  const rows = await db
    .selectFrom(ChangeOrderTable)
    .select('state')
    .where('id', '=', anyId(ids))
    .where('libraryId', '=', anyId(libraryIds))
    .execute();
  return rows.map(({ state }) => state);
}

/**
 * The orders that have a component as an item: the unreleased ones, then the latest release first.
 * Archiving hides an order that came to nothing, but not one that made the component what it is.
 */
export async function ordersWithItem(db: Db, componentId: string, releasedOnly = false): Promise<Order[]> {
  const rows = await db
    .selectFrom(ChangeOrderTable)
    .select('state')
    .where('id', 'in', idsOfOrdersWith(db, [componentId]))
    .where((eb) => {
      const isReleased = eb('status', '=', 'closed');
      return releasedOnly ? isReleased : isReleased.or('isArchived', '=', false);
    })
    .orderBy(({ ref }) => ref('state', '->>').key('releasedAt'), 'desc')
    .orderBy('id', 'desc')
    .execute();
  return rows.map(({ state }) => state);
}

/** The orders under way that have any of these components as an item. */
export async function ordersUnderWayFor(db: Db, componentIds: string[]): Promise<Order[]> {
  const rows = await db
    .selectFrom(ChangeOrderTable)
    .select('state')
    .where('id', 'in', idsOfOrdersWith(db, componentIds))
    .where('isUnderWay', '=', sql.lit(true))
    .execute();
  return rows.map(({ state }) => state);
}

/** A library's drafts and orders under way, and those whose submission recorded a decision. */
export async function ordersThatMayFallUnder(
  db: Db,
  libraryId: string,
  decisionId: string,
): Promise<Order[]> {
  const rows = await db
    .selectFrom(ChangeOrderTable)
    .select('state')
    .where('libraryId', '=', libraryId)
    .where((eb) => eb('status', '=', 'closed').or('isArchived', '=', false))
    .where((eb) =>
      eb.or([
        eb('status', '=', 'draft'),
        eb('isUnderWay', '=', true),
        sql<boolean>`${eb.ref('state')} @> ${jsonb({ governanceRecord: { governing: [{ decisionId }] } })}`,
      ]),
    )
    .execute();
  return rows.map(({ state }) => state);
}

export function findOrders(filter: FindChangeOrders, context: QueryContext): Promise<Page<Order>> {
  const { db, libraryIds, caller } = context;
  const { ids, status, resolution, type, createdById, componentIds, isUnderWay, labelIds, search } = filter;
  let query = db.selectFrom(ChangeOrderTable).select(['id', 'libraryId', 'state']);
  if (!filter.includeArchived) query = query.where('isArchived', '=', false);
  if (ids) query = query.where('id', '=', anyId(ids));
  if (status) query = query.where('status', '=', status);
  if (resolution) query = query.where('resolution', '=', resolution);
  if (type) query = query.where('type', '=', type);
  if (createdById) query = query.where('createdById', '=', createdById);
  if (componentIds) query = query.where('id', 'in', idsOfOrdersWith(db, componentIds));
  if (isUnderWay !== undefined) query = query.where('isUnderWay', '=', isUnderWay);
  // A literal, so that a prepared statement's plan can use the partial index.
  if (filter.awaitingMyReview)
    query = query.where('isUnderWay', '=', sql.lit(true)).where('awaitedIds', '@>', jsonb([caller.userId]));
  if (labelIds) query = query.where(({ ref }) => isLabelled(ref('id'), ref('libraryId'), labelIds, context));
  if (search) query = query.where(({ ref }) => hasEveryWord(ref('searchText'), search));
  return paginate(db, query, filter, {
    libraryIds,
    newestFirst: filter.newestFirst,
    present: ({ state }) => state,
  });
}
