import type { EntitySchema } from '@mikro-orm/core';
import { type Db, jsonb, type Sql, sql } from './db';

/** Rows travel as one JSON value, so that a statement has the same text and one parameter for any number of them. */
function insertion<Row extends object>(db: Db, entity: EntitySchema<Row>, rows: Row[]): Sql {
  const { props, tableName } = db.metadataOf(entity);
  const records = rows.map((row) =>
    Object.fromEntries(props.map(({ name, fieldNames }) => [fieldNames[0], row[name as keyof Row]])),
  );
  const table = sql.table(tableName);
  const columns = sql.join(props.map(({ fieldNames }) => sql.id(...fieldNames)));
  return sql`
    insert into ${table} (${columns})
    select ${columns} from jsonb_populate_recordset(null::${table}, ${jsonb(records)})`;
}

/**
 * Inserts whole rows of an entity in one statement, however many there are.
 * Properties that the entity does not have are left out, so a state can be passed as it is.
 */
export async function insertAll<Row extends object>(
  db: Db,
  entity: EntitySchema<Row>,
  rows: NoInfer<Row>[],
): Promise<void> {
  if (rows.length > 0) await db.run(insertion(db, entity, rows));
}

/** The same, but a row replaces the one that has its primary key. */
export async function upsert<Row extends object>(
  db: Db,
  entity: EntitySchema<Row>,
  rows: NoInfer<Row>[],
): Promise<void> {
  if (rows.length === 0) return;
  const meta = db.metadataOf(entity);
  const key = meta.getPrimaryProps().map(({ fieldNames }) => sql.id(...fieldNames));
  const columns = meta.props.map(({ fieldNames }) => sql.id(...fieldNames));
  await db.run(sql`
    ${insertion(db, entity, rows)} on conflict (${sql.join(key)})
    do update set ${sql.join(columns.map((column) => sql`${column} = excluded.${column}`))}`);
}
