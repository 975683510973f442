import { type Db, sql, upsert } from '@countersign/database';
import type { EntitySchema } from '@mikro-orm/core';

/** Keeps one row for each stream that has not been deleted. */
export async function mirror<Row extends object>(
  db: Db,
  view: EntitySchema<Row>,
  streams: { id: string; state: NoInfer<Row> & { isDeleted: boolean } }[],
): Promise<void> {
  await upsert(
    db,
    view,
    streams.map(({ state }) => state).filter(({ isDeleted }) => !isDeleted),
  );
  const deletedIds = streams.filter(({ state }) => state.isDeleted).map(({ id }) => id);
  if (deletedIds.length === 0) return;
  await db.run(
    sql`delete from ${sql.table(db.em.getMetadata(view).tableName)} where id = any(${deletedIds}::uuid[])`,
  );
}
