import { Db, sql } from '@countersign/database';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { ChangeOrderTable } from '../../hardware/change-orders/change-order.tables';
import { ComponentTable, ReleasedComponentTable } from '../../hardware/components/component.tables';
import { Trigrams } from './trigrams';

const TABLES = [ComponentTable.tableName, ReleasedComponentTable.tableName, ChangeOrderTable.tableName];

/** Indexes what `hasEveryWord` reads. No migration can, as pg_trgm may be installed only once they have run. */
@Injectable()
export class TrigramIndexes implements OnApplicationBootstrap {
  constructor(
    private readonly db: Db,
    private readonly trigrams: Trigrams,
  ) {}

  onApplicationBootstrap(): Promise<void> {
    return this.db.transaction(async (db) => {
      await db.lock('word indexes');
      for (const table of TABLES) {
        const name = `${table}_words`;
        // "If not exists" would wait for the table's writers at every start.
        if (await db.row(sql`select 1 where to_regclass(${name}) is not null`)) continue;
        await db.run(
          sql`create index ${sql.id(name)} on ${sql.id(table)} using gin (search_text ${this.trigrams.ginOperators})`,
        );
      }
    });
  }
}
