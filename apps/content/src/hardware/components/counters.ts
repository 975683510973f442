import { type Db, sql } from '@countersign/database';

/**
 * Takes the next `count` numbers above `floor`, and gives the first. The counter stays locked until the transaction
 * ends, so numbers are unique, and a refused command leaves no gap.
 */
export async function takeNumbers(
  db: Db,
  libraryId: string,
  name: string,
  count = 1,
  floor = 0,
): Promise<number> {
  const { value } = (await db.row(sql`
    insert into counters (library_id, name, value) values (${libraryId}, ${name}, ${floor + count})
    on conflict (library_id, name) do update set value = greatest(counters.value + ${count}, excluded.value)
    returning value`)) as { value: number };
  return value - count + 1;
}
