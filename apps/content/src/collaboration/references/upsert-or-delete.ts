import { anyId, type Db, sql, upsert } from '@countersign/database';
import type { EntitySchema } from '@mikro-orm/core';

/** Keeps one row for each stream that has not been deleted. */
export async function upsertOrDelete<Row extends { id: string }>(
  db: Db,
  table: EntitySchema<Row>,
  streams: { id: string; state: NoInfer<Row> & { isDeleted: boolean } }[],
): Promise<void> {
  const deletedIds = streams.filter(({ state }) => state.isDeleted).map(({ id }) => id);
  // Deleting comes first, since a row that stays may take over the unique name of one that goes.
  if (deletedIds.length > 0)
    await db.run(
      sql`delete from ${sql.table(db.metadataOf(table).tableName)} where id = ${anyId(deletedIds)}`,
    );
  await upsert(
    db,
    table,
    streams.map(({ state }) => state).filter(({ isDeleted }) => !isDeleted),
  );
}
