import type { EntitySchema } from '@mikro-orm/core';
import { type Db, jsonb, sql } from './db';

/**
 * Inserts or replaces whole rows of an entity in one statement, however many there are.
 * Properties that the entity does not have are left out, so a state can be passed as it is.
 */
export async function upsert<Row extends object>(
  db: Db,
  entity: EntitySchema<Row>,
  rows: NoInfer<Row>[],
): Promise<void> {
  if (rows.length === 0) return;
  const meta = db.em.getMetadata(entity);
  const columnOf = (property: (typeof meta.props)[number]): string => property.fieldNames[0] as string;
  const records = rows.map((row) =>
    Object.fromEntries(meta.props.map((property) => [columnOf(property), row[property.name as keyof Row]])),
  );
  const table = sql.table(meta.tableName);
  const columns = meta.props.map((property) => sql.id(columnOf(property)));

  await db.run(sql`
    insert into ${table} (${sql.join(columns)})
    select ${sql.join(columns)} from jsonb_populate_recordset(null::${table}, ${jsonb(records)})
    on conflict (${sql.join(meta.getPrimaryProps().map((property) => sql.id(columnOf(property))))})
    do update set ${sql.join(columns.map((column) => sql`${column} = excluded.${column}`))}`);
}
