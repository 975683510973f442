import { DEFAULT_PAGE_SIZE, invalid, type Page, type PageRequest } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import type { AliasableExpression, SelectQueryBuilder, Simplify } from 'kysely';

async function countRows(db: Db, rows: AliasableExpression<object>): Promise<number> {
  const { total } = await db
    .tables()
    .selectFrom(rows.as('counted'))
    .select((eb) => eb.fn.countAll<number>().as('total'))
    .executeTakeFirstOrThrow();
  return total;
}

/** One page of a record's history, oldest first. The query gives all its versions, which count from 1. */
export async function paginateVersions<Known, From extends keyof Known, Row extends { version: number }>(
  db: Db,
  history: SelectQueryBuilder<Known, From, Row>,
  { limit = DEFAULT_PAGE_SIZE, cursor }: PageRequest,
): Promise<Page<Simplify<Row>>> {
  if (cursor && !/^\d{1,9}$/.test(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
  const after = Number(cursor ?? 0);
  const items = await history
    .where(sql<boolean>`version > ${after}`)
    .orderBy(sql`version`)
    .limit(limit)
    .execute();
  const total = await countRows(db, history);
  const cursors = items.map(({ version }) => String(version));
  return { items, cursors, total, nextCursor: after + limit < total ? (cursors.at(-1) ?? null) : null };
}
