import { DEFAULT_PAGE_SIZE, invalid, type Page, type PageRequest } from '@countersign/contracts';
import { type Db, type Sql, sql } from '@countersign/database';

/** One page of a record's history, oldest first. `rows` is a table with its `where`; its versions count from 1. */
export async function paginateVersions<Row extends { version: number }>(
  db: Db,
  rows: Sql,
  { limit = DEFAULT_PAGE_SIZE, cursor }: PageRequest,
): Promise<Page<Row>> {
  if (cursor && !/^\d{1,9}$/.test(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
  const after = Number(cursor ?? 0);
  const items = await db.rows<Row>(
    sql`select * from ${rows} and version > ${after} order by version limit ${limit}`,
  );
  const total = (await db.row<{ total: number }>(sql`select count(*) as total from ${rows}`))?.total ?? 0;
  const cursors = items.map(({ version }) => String(version));
  return { items, cursors, total, nextCursor: after + limit < total ? (cursors.at(-1) ?? null) : null };
}
