import { StartupError } from '@countersign/service';
import pg from 'pg';
import type { Table } from './format';

export const quoted = (...names: string[]): string => names.map(pg.escapeIdentifier).join('.');

export const copyTarget = (schema: string, { name, columns }: Table): string =>
  `${quoted(schema, name)} (${columns.map((column) => quoted(column)).join(', ')})`;

/** Commits if `work` succeeds. What PostgreSQL refuses is told as one sentence. */
export async function inTransaction<T>(
  databaseUrl: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  // The statement that is running fails too, and reports it.
  client.on('error', () => undefined);
  await client.connect().catch(({ message, code }: NodeJS.ErrnoException) => {
    throw new StartupError(
      `PostgreSQL at ${new URL(databaseUrl).host} cannot be used (${message || code}); check DATABASE_URL.`,
    );
  });
  try {
    await client.query('set datestyle = iso; set intervalstyle = postgres; set statement_timeout = 0');
    await client.query('begin');
    const result = await work(client);
    await client.query('commit');
    return result;
  } catch (error) {
    throw error instanceof pg.DatabaseError
      ? new StartupError(`PostgreSQL refused: ${error.message}.`)
      : error;
  } finally {
    await client.end();
  }
}
