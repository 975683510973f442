import { pipeline } from 'node:stream/promises';
import { StartupError } from '@countersign/service';
import type pg from 'pg';
import copy from 'pg-copy-streams';
import type { ArchiveReader } from './archive-reader';
import type { Schema } from './format';
import { copyTarget, inTransaction, quoted } from './session';

/** The two tables that the migrator makes for itself, as they are in format 1. */
const BOOKKEEPING = `
  create table migrations (id serial primary key, name varchar(255) not null, executed_at timestamptz not null default now());
  create table migration_sources (ordinal serial primary key, name text not null, statements text not null)`;

/** What is made from here on belongs to the schema's owner, which is the service's own role. */
async function enterEmptySchema(client: pg.Client, name: string): Promise<void> {
  await client.query(`set local role none; create schema if not exists ${quoted(name)}`);
  const { rows } = await client.query<{ owner: string; isUsed: boolean }>(
    `select pg_get_userbyid(nspowner) as owner, exists (select from pg_class where relnamespace = pg_namespace.oid) as "isUsed"
     from pg_namespace where nspname = $1`,
    [name],
  );
  const [{ owner, isUsed }] = rows as [(typeof rows)[number]];
  if (isUsed) throw new StartupError(`The schema ${name} already has tables; restore into a new database.`);
  await client.query(`set local role ${quoted(owner)}; set local search_path = ${quoted(name)}`);
}

/** Foreign keys are made after the rows, so that the order of tables and rows does not matter. */
async function withoutForeignKeys(
  client: pg.Client,
  schema: string,
  load: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
            format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
     from pg_constraint where contype = 'f' and conparentid = 0 and connamespace = $1::regnamespace`,
    [schema],
  );
  for (const { drop } of keys) await client.query(drop);
  await load();
  for (const { add } of keys) await client.query(add);
}

async function loadSchema(client: pg.Client, schema: Schema, archive: ArchiveReader): Promise<void> {
  await enterEmptySchema(client, schema.name);
  await client.query(BOOKKEEPING);
  for (const { statements } of schema.migrations) await client.query(statements);

  await withoutForeignKeys(client, schema.name, async () => {
    for (const table of schema.tables) {
      // Rows that a migration or a trigger would write are among the backup's own.
      const name = quoted(table.name);
      await client.query(`truncate only ${name}; alter table ${name} disable trigger user`);
      await pipeline(
        archive.nextTable(),
        client.query(copy.from(`copy ${copyTarget(schema.name, table)} from stdin`)),
      );
      await client.query(`alter table ${name} enable trigger user; analyze ${name}`);
    }
  });
  for (const { name, value } of schema.sequences)
    await client.query('select setval($1, $2)', [quoted(name), value]);
}

/** Restores all or nothing. The services migrate it to their own version when they start. */
export function loadArchive(databaseUrl: string, archive: ArchiveReader): Promise<void> {
  return inTransaction(databaseUrl, async (client) => {
    for (const extension of archive.manifest.extensions)
      await client.query(`create extension if not exists ${quoted(extension)}`);
    for (const schema of archive.manifest.schemas) await loadSchema(client, schema, archive);
    await archive.finish();
  });
}
