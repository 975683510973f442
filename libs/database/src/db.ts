import type { EntityMetadata, EntitySchema } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import {
  CamelCasePlugin,
  type DeleteQueryBuilder,
  type DeleteResult,
  type InsertQueryBuilder,
  type InsertResult,
  type Kysely,
  type RawBuilder,
  type SelectQueryBuilder,
  sql,
  type UpdateQueryBuilder,
  type UpdateResult,
} from 'kysely';
import type { NameOf, Table, Tables } from './table';

export { sql };
export type Sql = RawBuilder<unknown>;

type Among<T extends Table, Others extends Table[]> = NameOf<T> & keyof Tables<T | Others[number]>;

/** MikroORM's own renaming looks for an unqualified column in the first table only, so it fails on joins. */
const CAMEL_CASE = new CamelCasePlugin({ maintainNestedObjectKeys: true });

/** Binds a value as jsonb. Unwrapped, a list would be sent as a PostgreSQL array. */
export const jsonb = <Value>(value: Value): RawBuilder<Value> => sql`${JSON.stringify(value)}::jsonb`;

/**
 * For `where('id', '=', anyId(ids))`, with any number of ids. Given one, PostgreSQL keeps the statement's plan and can
 * read in the order of an index; a list is planned anew each time.
 */
export const anyId = (ids: readonly string[]): RawBuilder<string> =>
  ids.length === 1 ? sql`${ids[0]}::uuid` : sql`any(${ids}::uuid[])`;

/** For `where('name', '=', anyText(names))`. Unlike `in`, it takes an empty list, and is one parameter at any length. */
export const anyText = <Text extends string>(texts: readonly Text[]): RawBuilder<Text> =>
  sql`any(${texts}::text[])`;

/** Follows a column of ids in raw SQL. */
export const isAmong = (ids: readonly string[]): Sql => sql`= ${anyId(ids)}`;

/** The conditions that are present, joined by `and`. */
export const allOf = (...conditions: (Sql | false | '' | null | undefined)[]): Sql =>
  sql.join([sql`true`, ...conditions.filter(Boolean).map((condition) => sql`(${condition})`)], sql` and `);

/**
 * The pool, or one transaction. Used from inside a transaction's callback, the pool joins that transaction.
 * Columns come back in camelCase, times as ISO 8601 text and bigints as numbers.
 *
 * A query names the entities that it touches, its own table first, and is typed from them.
 */
export class Db {
  constructor(private readonly manager: EntityManager) {}

  get em(): EntityManager {
    return this.manager.isInTransaction() ? this.manager : this.manager.fork();
  }

  metadataOf<Row extends object>(entity: EntitySchema<Row>): EntityMetadata<Row> {
    return this.manager.getMetadata(entity);
  }

  /** For a query that does not begin with one table's own name: a `with`, an alias or a subquery. */
  tables<Known extends Table[]>(..._known: Known): Kysely<Tables<Known[number]>> {
    return this.manager.getKysely<Tables<Known[number]>>().withPlugin(CAMEL_CASE) as never;
  }

  selectFrom<T extends Table, Others extends Table[]>(
    table: T,
    ..._others: Others
  ): SelectQueryBuilder<Tables<T | Others[number]>, Among<T, Others>, object> {
    return this.tables().selectFrom(table.tableName as never) as never;
  }

  insertInto<T extends Table, Others extends Table[]>(
    table: T,
    ..._others: Others
  ): InsertQueryBuilder<Tables<T | Others[number]>, Among<T, Others>, InsertResult> {
    return this.tables().insertInto(table.tableName as never) as never;
  }

  updateTable<T extends Table, Others extends Table[]>(
    table: T,
    ..._others: Others
  ): UpdateQueryBuilder<Tables<T | Others[number]>, Among<T, Others>, Among<T, Others>, UpdateResult> {
    return this.tables().updateTable(table.tableName as never) as never;
  }

  deleteFrom<T extends Table, Others extends Table[]>(
    table: T,
    ..._others: Others
  ): DeleteQueryBuilder<Tables<T | Others[number]>, Among<T, Others>, DeleteResult> {
    return this.tables().deleteFrom(table.tableName as never) as never;
  }

  /** A raw read, for where SQL is the clearer tool. Nothing checks `Row`. */
  async rows<Row>(statement: Sql): Promise<Row[]> {
    return (await statement.withPlugin(CAMEL_CASE).execute(this.manager.getKysely())).rows as Row[];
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
