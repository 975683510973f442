import type { EntityManager } from '@mikro-orm/postgresql';
import { type RawBuilder, sql } from 'kysely';

export { sql };
export type Sql = RawBuilder<unknown>;

const camelCased = new Map<string, string>();

function camelCase(column: string): string {
  let name = camelCased.get(column);
  if (!name)
    camelCased.set(column, (name = column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())));
  return name;
}

/** Binds a value as jsonb. */
export const jsonb = (value: unknown): Sql => sql`${JSON.stringify(value)}::jsonb`;

/** Follows a column of ids. PostgreSQL plans a list anew each time, but keeps the plan for a single value. */
export const isAmong = (ids: readonly string[]): Sql =>
  ids.length === 1 ? sql`= ${ids[0]}::uuid` : sql`= any(${ids}::uuid[])`;

/** The conditions that are present, joined by `and`. */
export const allOf = (...conditions: (Sql | false | '' | null | undefined)[]): Sql =>
  sql.join([sql`true`, ...conditions.filter(Boolean).map((condition) => sql`(${condition})`)], sql` and `);

/**
 * The pool, or one transaction: `em` for entities, and `rows` for set-based SQL with bound values.
 * Used from inside a transaction's callback, the pool joins that transaction.
 */
export class Db {
  constructor(private readonly manager: EntityManager) {}

  get em(): EntityManager {
    return this.manager.isInTransaction() ? this.manager : this.manager.fork();
  }

  /** Columns come back in camelCase, times as ISO 8601 text and bigints as numbers. */
  async rows<Row>(statement: Sql): Promise<Row[]> {
    const { rows } = await statement.execute(this.manager.getKysely());
    return (rows as Record<string, unknown>[]).map((row) => {
      const renamed: Record<string, unknown> = {};
      for (const column in row) renamed[camelCase(column)] = row[column];
      return renamed as Row;
    });
  }

  async row<Row>(statement: Sql): Promise<Row | undefined> {
    return (await this.rows<Row>(statement))[0];
  }

  async run(statement: Sql): Promise<void> {
    await statement.execute(this.manager.getKysely());
  }

  transaction<T>(work: (db: Db) => Promise<T>): Promise<T> {
    return this.em.transactional((em) => work(new Db(em)));
  }

  /** Holds a lock on a name until the transaction ends. */
  lock(name: string): Promise<void> {
    return this.run(sql`select pg_advisory_xact_lock(hashtextextended(current_schema() || ${name}, 0))`);
  }
}
