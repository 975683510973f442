import { log } from '@countersign/service';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { PreparedStatements } from './prepared-statements';

/** One borrowing of a connection, which ends when it is released or when it breaks. */
class Loan {
  private isOver = false;

  constructor(
    private readonly client: pg.PoolClient,
    private readonly statements: PreparedStatements,
  ) {
    client.on('error', this.release);
  }

  query(text: string, values: unknown[]): Promise<pg.QueryResult> {
    return this.statements.run(text, values);
  }

  /**
   * Kysely keeps a transaction's connection if its BEGIN or ROLLBACK fails, as they do when the server has gone. After
   * a restart or two of PostgreSQL the pool would hold only dead connections, so one that breaks returns by itself.
   */
  readonly release = (error?: Error): void => {
    if (this.isOver) return;
    this.isOver = true;
    this.client.off('error', this.release);
    this.client.release(error);
  };
}

/** node-postgres's pool, behind the interface that Kysely asks of one. It has no cursors. */
export class ConnectionPool implements PostgresPool {
  private readonly pool: pg.Pool;
  private readonly statements = new WeakMap<pg.PoolClient, PreparedStatements>();

  constructor(readonly options: pg.PoolConfig) {
    // Without a listener an error ends the process. Whoever was waiting on the connection is told by its query.
    const note = (err: Error): void => log.debug({ err }, 'a connection to PostgreSQL broke');
    this.pool = new pg.Pool(options).on('error', note).on('connect', (client) => {
      client.on('error', note);
      this.statements.set(client, new PreparedStatements(client));
    });
  }

  async connect(): Promise<PostgresPoolClient> {
    const client = await this.pool.connect();
    return new Loan(
      client,
      this.statements.get(client) as PreparedStatements,
    ) as unknown as PostgresPoolClient;
  }

  end(): Promise<void> {
    return this.pool.end();
  }
}
