import { type Db, sql } from './db';

/** The migrator's own tables. */
const BOOKKEEPING = ['migrations', 'migration_sources'];

/** One line for each column and index. Names of indexes are left out, since PostgreSQL chose most of them. */
async function describe(db: Db, schema: string): Promise<Set<string>> {
  const rows = await db.rows<{ line: string }>(sql`
    with tables as (
      select oid, relname from pg_class
      where relnamespace = ${schema}::regnamespace and relkind = 'r' and relname <> all(${BOOKKEEPING}::text[]))
    select concat_ws(' ', relname || '.' || attname, format_type(atttypid, atttypmod),
                     case when attnotnull then 'not null' end,
                     case when atthasdef or attidentity <> '' then 'with a default' end) as line
    from tables join pg_attribute on attrelid = oid where attnum > 0 and not attisdropped
    union all
    select concat_ws(' ', relname, case when indisprimary then 'primary key' when indisunique then 'unique' else 'index' end,
                     substring(pg_get_indexdef(indexrelid) from ' USING (.*)'))
    from tables join pg_index on indrelid = oid`);
  return new Set(rows.map(({ line }) => line));
}

/**
 * Where a migrated schema and its entities disagree. The entities' tables are made in a scratch schema, and PostgreSQL
 * describes both, so that two spellings of one type or condition are no difference.
 */
export function schemaDrift(pool: Db): Promise<string[]> {
  return pool.transaction(async (db) => {
    const schema = db.em.config.get('schema') as string;
    const migrated = await describe(db, schema);
    const statements = await db.em
      .getPlatform()
      .getSchemaGenerator(db.em.getDriver(), db.em)
      .getCreateSchemaSQL({ wrap: false });

    await db.run(sql`savepoint migrated`);
    await db.run(sql`alter schema ${sql.id(schema)} rename to migrated`);
    await db.run(sql`create schema ${sql.id(schema)}`);
    // Indexes may call the functions that migrations made.
    await db.run(sql`set local search_path = ${sql.id(schema)}, migrated`);
    await db.run(sql.raw(statements));
    const declared = await describe(db, schema);
    await db.run(sql`rollback to savepoint migrated`);

    return [
      ...[...migrated.difference(declared)].map((line) => `only in the migrations: ${line}`),
      ...[...declared.difference(migrated)].map((line) => `only in the entities: ${line}`),
    ];
  });
}
