import { Db, sql, type Sql } from '@countersign/database';
import { StartupError } from '@countersign/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Expression } from 'kysely';

const unavailable = (cause: string): StartupError =>
  new StartupError(`Search needs PostgreSQL's pg_trgm extension, but ${cause}.`);

/** PostgreSQL's pg_trgm. A database has it once, in any schema, and the service's search path holds only its own. */
@Injectable()
export class Trigrams implements OnModuleInit {
  private schema = '';

  constructor(private readonly db: Db) {}

  async onModuleInit(): Promise<void> {
    const installed = await this.db.transaction(async (db) => {
      await db.lock('install pg_trgm');
      await db.run(sql`create extension if not exists pg_trgm`).catch(({ message }: Error) => {
        throw unavailable(
          `it cannot be installed (${message}); have an administrator run "create extension pg_trgm" in this database`,
        );
      });
      return db.row<{ schema: string; isUsable: boolean }>(sql`
        select nspname as schema, has_schema_privilege(extnamespace, 'usage') as is_usable
        from pg_extension join pg_namespace on pg_namespace.oid = extnamespace where extname = 'pg_trgm'`);
    });
    if (!installed?.isUsable)
      throw unavailable(`this role may not use its schema; grant it usage on schema ${installed?.schema}`);
    this.schema = installed.schema;
  }

  /** The operator class of an index that serves `like`. */
  get ginOperators(): Sql {
    return sql.id(this.schema, 'gin_trgm_ops');
  }

  /** From 0 to 1: how well some stretch of the text matches the words. */
  wordSimilarity(words: Expression<string>, text: Expression<string>): Expression<number> {
    return sql`${sql.id(this.schema, 'word_similarity')}(${words}, ${text})`;
  }
}
