import { setTimeout as sleep } from 'node:timers/promises';
import { log, StartupError } from '@countersign/service';
import type { EntitySchema, MigrationObject } from '@mikro-orm/core';
import { Migrator } from '@mikro-orm/migrations';
import { MikroORM } from '@mikro-orm/postgresql';
import { PostgresDialect } from 'kysely';
import pg from 'pg';
import { ConnectionPool } from './connection-pool';
import { Db } from './db';

const PATIENCE_MS = 30_000;
/** Refusals that waiting will not cure: a wrong role, password or database. */
const LASTING_REFUSALS = ['28000', '28P01', '3D000'];

export interface DatabasePlan {
  url: string;
  schema: string;
  entities: EntitySchema[];
  migrations: MigrationObject[];
}

export interface Database {
  db: Db;
  close(): Promise<void>;
}

function columnTypes(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.TIMESTAMPTZ, (text) => new Date(text).toISOString());
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return types;
}

function poolFor(url: string, schema: string): ConnectionPool {
  return new ConnectionPool({
    connectionString: url,
    max: 12,
    // A new connection is slow until it has its caches and prepared statements.
    idleTimeoutMillis: 300_000,
    connectionTimeoutMillis: 10_000,
    // The timeout frees the locks of a replica that froze inside a transaction.
    options: `-c search_path=${schema} -c timezone=UTC -c jit=off -c idle_in_transaction_session_timeout=30s`,
    types: columnTypes(),
  });
}

async function connectPatiently(url: string): Promise<pg.Client> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(250)) {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
    try {
      await client.connect();
      return client.on('error', (err) => log.warn({ err }, 'lost the connection that guards migrations'));
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (Date.now() < deadline && !LASTING_REFUSALS.includes(code)) continue;
      throw new StartupError(
        `PostgreSQL at ${new URL(url).host} cannot be used (${message || code}); check DATABASE_URL.`,
      );
    }
  }
}

/** Connects to a service's own schema, and migrates it. Replicas that start together take turns. */
export async function openDatabase({ url, schema, entities, migrations }: DatabasePlan): Promise<Database> {
  const guard = await connectPatiently(url);
  try {
    await guard.query('select pg_advisory_lock(hashtextextended($1, 0))', [`migrate ${schema}`]);
    const existing = await guard.query('select from pg_namespace where nspname = $1', [schema]);
    if (existing.rowCount === 0) await guard.query(`create schema ${pg.escapeIdentifier(schema)}`);

    const orm = new MikroORM({
      clientUrl: url,
      dbName: guard.database,
      schema,
      entities,
      discovery: { warnWhenNoEntities: false },
      allowGlobalContext: true,
      ensureDatabase: false,
      logger: (message) => log.debug(message),
      driverOptions: new PostgresDialect({ pool: poolFor(url, schema) }),
      extensions: [Migrator],
      migrations: {
        migrationsList: migrations.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
        tableName: 'migrations',
        snapshot: false,
        silent: true,
      },
    });
    await orm.connect();
    await orm.migrator.up();
    return { db: new Db(orm.em), close: () => orm.close() };
  } finally {
    await guard.end();
  }
}
