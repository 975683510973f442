import { errorCode } from '@countersign/contracts';
import { type Db, isAmong, sql } from '@countersign/database';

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
  const rows = await db.rows<{ componentId: string; con: string }>(sql`
    select component_id, con from change_order_items item join change_orders on id = change_order_id
    where item.is_under_way and component_id ${isAmong(componentIds)}`);
  return new Map(rows.map(({ componentId, con }) => [componentId, con]));
}

/** The number of a change order under way that would give a component this status. */
export async function orderProposing(db: Db, statusId: string): Promise<string | undefined> {
  const row = await db.row<{ con: string }>(sql`
    select con from change_order_items item join change_orders on id = change_order_id
    where item.is_under_way and status_id = ${statusId} limit 1`);
  return row?.con;
}
