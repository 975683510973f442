import type { MigrationObject } from '@mikro-orm/core';
import { Migration } from '@mikro-orm/migrations';

/** A service's migrations run once each, in the order of their names. A released one is never edited. */
export function migration(name: string, statements: string): MigrationObject {
  return {
    name,
    class: class extends Migration {
      override up(): void {
        this.addSql(statements);
      }
    },
  };
}
