import type pg from 'pg';

/** A plan suits the tables as they were when it was made, and a queue can grow a thousandfold in seconds. */
const PLAN_LIFETIME_MS = 3000;
const MAX_STATEMENTS = 200;
/** A statement with a larger value than this is worth planning for its own values. */
const MAX_BYTES = 8 * 1024;
const MAX_ITEMS = 100;

/** What PostgreSQL answers when a migration has changed the columns of a prepared statement. */
export const isStaleStatement = (error: unknown): boolean =>
  (error as Partial<pg.DatabaseError> | undefined)?.routine === 'RevalidateCachedQuery';

const isSmall = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.length <= MAX_ITEMS
    : !(typeof value === 'string' || Buffer.isBuffer(value)) || value.length <= MAX_BYTES;

/**
 * Runs one connection's statements, and prepares those that it is sent again and again, which Kysely does not.
 * Parsing and planning a small one costs PostgreSQL several times as much as running it.
 */
export class PreparedStatements {
  private readonly names = new Map<string, string>();
  private readonly seen = new Set<string>();
  private prepared = 0;
  private plannedAt = performance.now();

  constructor(private readonly client: pg.ClientBase) {}

  async run(text: string, values: unknown[]): Promise<pg.QueryResult> {
    if (values.length === 0 || !values.every(isSmall)) return this.client.query(text, values);
    if (performance.now() - this.plannedAt > PLAN_LIFETIME_MS) {
      this.plannedAt = performance.now();
      this.seen.clear();
      await this.client.query('discard plans');
    }
    try {
      return await this.client.query({ name: this.nameOf(text), text, values });
    } catch (error) {
      if (isStaleStatement(error)) this.names.clear();
      throw error;
    }
  }

  private nameOf(text: string): string | undefined {
    const name = this.names.get(text);
    if (name || this.prepared === MAX_STATEMENTS) return name;
    if (this.seen.has(text)) this.names.set(text, `s${++this.prepared}`);
    else this.seen.add(text);
    return this.names.get(text);
  }
}
