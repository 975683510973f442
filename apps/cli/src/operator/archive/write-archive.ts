import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { SERVICES, type ServiceName } from '@countersign/contracts';
import { DATABASE_EXTENSIONS } from '@countersign/local-servers';
import { StartupError } from '@countersign/service';
import type pg from 'pg';
import copy from 'pg-copy-streams';
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Manifest, type Schema, type Table } from './format';
import { copyTarget, inTransaction, quoted } from './session';

async function tablesOf(client: pg.Client, schema: ServiceName): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `select relname as name, array_agg(attname::text order by attnum) as columns
     from pg_class join pg_namespace on pg_namespace.oid = relnamespace join pg_attribute on attrelid = pg_class.oid
     where nspname = $1 and relkind = 'r' and attnum > 0 and not attisdropped and attgenerated = ''
     group by relname order by relname`,
    [schema],
  );
  if (rows.length > 0) return rows;
  throw new StartupError(`This database has no tables of the ${schema} service; check DATABASE_URL.`);
}

async function describe(client: pg.Client, name: ServiceName, tables: Table[]): Promise<Schema> {
  const migrations = await client.query(
    `select name, statements from ${quoted(name, 'migration_sources')} order by ordinal`,
  );
  // Unlike the view's own last_value, the function fails if the role may not read a sequence.
  const sequences = await client.query(
    `select * from (
       select sequencename as name, pg_sequence_last_value(format('%I.%I', schemaname, sequencename))::text as value
       from pg_sequences where schemaname = $1 offset 0) as each
     where value is not null`,
    [name],
  );
  return { name, tables, migrations: migrations.rows, sequences: sequences.rows };
}

/**
 * Writes every service's data as it is at one moment, while they go on working. One snapshot matters: a change is then
 * either still in its outbox, or among the dispatcher's deliveries.
 */
export function writeArchive(
  databaseUrl: string,
  output: Writable,
  local: Manifest['local'],
): Promise<Manifest> {
  return inTransaction(databaseUrl, async (client) => {
    const tables = new Map<ServiceName, Table[]>();
    for (const name of SERVICES) tables.set(name, await tablesOf(client, name));

    // The locks come before the snapshot, to which a table that a rebuild truncated later would look empty.
    const all = [...tables].flatMap(([schema, own]) => own.map(({ name }) => quoted(schema, name)));
    await client.query('commit; begin isolation level repeatable read, read only');
    await client.query(`lock table ${all.join(', ')} in access share mode`);

    const schemas: Schema[] = [];
    for (const name of SERVICES) schemas.push(await describe(client, name, await tablesOf(client, name)));
    const extensions = await client.query(`select extname from pg_extension where extname = any($1)`, [
      DATABASE_EXTENSIONS,
    ]);
    const manifest: Manifest = {
      format: FORMAT,
      version: FORMAT_VERSION,
      takenAt: new Date().toISOString(),
      extensions: extensions.rows.map(({ extname }) => extname),
      schemas,
      local,
    };

    async function* contents(): AsyncGenerator<string | Buffer> {
      yield `${JSON.stringify(manifest)}\n`;
      for (const { name, tables } of schemas) {
        for (const table of tables) {
          yield* client.query(copy.to(`copy ${copyTarget(name, table)} to stdout`));
          yield END_OF_TABLE;
        }
      }
    }
    await pipeline(contents, createGzip(), output);
    return manifest;
  });
}
