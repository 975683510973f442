import type { MigrationObject } from '@mikro-orm/core';
import { Migration } from '@mikro-orm/migrations';
import pg from 'pg';

/** A service's migrations run once each, in the order of their names. A released one is never edited. */
export function migration(name: string, statements: string): MigrationObject {
  return {
    name,
    class: class extends Migration {
      override up(): void {
        this.addSql(statements);
        // With these, a backup can make its own schema again, whichever version restores it.
        this.addSql(`
          create table if not exists migration_sources (ordinal serial primary key, name text not null, statements text not null);
          insert into migration_sources (name, statements) values (${pg.escapeLiteral(name)}, ${pg.escapeLiteral(statements)})`);
      }
    },
  };
}
