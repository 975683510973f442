import { log } from '@countersign/service';
import { type Db, sql } from './db';

const MANY_ROWS = 1000;

/** The tables to which this transaction has added many rows. Its connection's last few may be counted in. */
export async function grownTables(transaction: Db): Promise<string[]> {
  const rows = await transaction.rows<{ name: string }>(sql`
    select relname as name from pg_stat_xact_user_tables
    where schemaname = current_schema() and n_tup_ins >= ${MANY_ROWS}`);
  return rows.map(({ name }) => name);
}

/**
 * Until autovacuum comes by, the planner takes a newly filled library for an empty one, and sorts all of it for each page.
 * A failure costs only that speed, so it is logged.
 */
export async function analyze(db: Db, tables: string[]): Promise<void> {
  if (tables.length === 0) return;
  await db
    .run(sql`analyze (skip_locked) ${sql.join(tables.map((name) => sql.id(name)))}`)
    .catch((err: unknown) => log.warn({ err, tables }, 'could not analyze tables'));
}
