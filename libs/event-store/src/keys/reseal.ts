import { type Db, sql } from '@countersign/database';
import type { Vault } from '@countersign/service';

const ROWS_PER_BATCH = 200;

interface Column {
  tableName: string;
  columnName: string;
}

/** Undefined for a user's text that merely begins like a sealed value. */
function resealed(vault: Vault, value: string): string | undefined {
  try {
    return vault.seal(vault.open(value));
  } catch {
    return undefined;
  }
}

async function resealColumn(db: Db, vault: Vault, { tableName, columnName }: Column): Promise<number> {
  const [table, column] = [sql.id(tableName), sql.id(columnName)];
  // The lock keeps each row at its address until it is updated.
  const stale = await db.rows<{ address: string }>(sql`
    select ctid as address from only ${table} where starts_with(${column}, ${vault.stalePrefix}) for update`);

  let count = 0;
  for (let start = 0; start < stale.length; start += ROWS_PER_BATCH) {
    const batch = stale.slice(start, start + ROWS_PER_BATCH).map(({ address }) => address);
    const rows = await db.rows<{ address: string; value: string }>(
      sql`select ctid as address, ${column} as value from only ${table} where ctid = any(${batch}::tid[])`,
    );
    const values = rows.map(({ value }) => resealed(vault, value) ?? null);
    await db.run(sql`
      update only ${table} as target set ${column} = fresh.value
      from unnest(${rows.map(({ address }) => address)}::tid[], ${values}::text[]) as fresh(address, value)
      where target.ctid = any(${batch}::tid[]) and target.ctid = fresh.address and fresh.value is not null`);
    count += values.filter((value) => value !== null).length;
  }
  return count;
}

/** Sealed values are known by their key's id, in whichever text column they lie, so no list of them can go stale. */
export async function resealAll(transaction: Db, vault: Vault): Promise<number> {
  if (!vault.stalePrefix) return 0;
  const columns = await transaction.rows<Column>(sql`
    select relname as table_name, attname as column_name from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = current_schema()::regnamespace and relkind = 'r' and relname not in ('events', 'streams')
      and atttypid in ('text'::regtype, 'varchar'::regtype) and attgenerated = '' and not attisdropped
    order by relname, attname`);
  let count = 0;
  for (const column of columns) count += await resealColumn(transaction, vault, column);
  return count;
}
