import { errorCode } from '@countersign/contracts';
import { anyId, type Db, sql } from '@countersign/database';
import { ChangeOrderItemTable, ChangeOrderTable } from './change-order.tables';

export const componentUnderReview = errorCode(
  'COMPONENT_UNDER_REVIEW',
  409,
  'The component is in a change order that is under way.',
);

/**
 * For those components that are in a change order under way, its number. A submission locks its components, so the
 * answer holds for a command that has locked them too.
 */
export async function reservationsOf(db: Db, componentIds: string[]): Promise<Map<string, string>> {
  const rows = await db
    .selectFrom(ChangeOrderItemTable, ChangeOrderTable)
    .innerJoin('change_orders', 'change_orders.id', 'changeOrderId')
    .select(['componentId', 'con'])
    .where('change_order_items.isUnderWay', '=', sql.lit(true))
    .where('componentId', '=', anyId(componentIds))
    .execute();
  return new Map(rows.map(({ componentId, con }) => [componentId, con]));
}

/** The number of a change order under way that would give a component this status. */
export async function orderProposing(db: Db, statusId: string): Promise<string | undefined> {
  const row = await db
    .selectFrom(ChangeOrderItemTable, ChangeOrderTable)
    .innerJoin('change_orders', 'change_orders.id', 'changeOrderId')
    .select('con')
    .where('change_order_items.isUnderWay', '=', sql.lit(true))
    .where('statusId', '=', statusId)
    .limit(1)
    .executeTakeFirst();
  return row?.con;
}
