import { type Db, sql } from '@countersign/database';

/** For projections that keep no row of what is gone, so that its name is free again. */
export async function deleteRows(db: Db, table: string, rows: { id: string }[]): Promise<void> {
  if (rows.length === 0) return;
  await db.run(sql`delete from ${sql.table(table)} where id = any(${rows.map(({ id }) => id)}::uuid[])`);
}
