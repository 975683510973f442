import { DEFAULT_PAGE_SIZE, invalid, type Page, type PageRequest } from '@countersign/contracts';
import type { SelectQueryBuilder } from 'kysely';
import { validate as isUuid } from 'uuid';
import { allOf, type Db, sql } from './db';

export interface Paging<Row, Item> {
  newestFirst?: boolean;
  /** Keeps to these libraries. For a large table with an index on `(library_id, id)`, in place of a `where`. */
  libraryIds?: Row extends { libraryId: unknown } ? string[] : never;
  present?: (row: Row) => Item;
}

/** One page of a query's rows in the order of their ids, which is the order of creation: ids are UUIDv7. */
export async function paginate<Known, From extends keyof Known, Row extends { id: string }, Item = Row>(
  db: Db,
  query: SelectQueryBuilder<Known, From, Row>,
  { limit = DEFAULT_PAGE_SIZE, cursor, skipTotal }: PageRequest,
  { newestFirst, libraryIds, present = (row) => row as unknown as Item }: Paging<Row, Item> = {},
): Promise<Page<Item>> {
  if (cursor && !isUuid(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
  const listed = sql`${query} as listed where ${allOf(libraryIds && sql`library_id = any(${libraryIds}::uuid[])`)}`;
  const after = cursor && (newestFirst ? sql`id < ${cursor}` : sql`id > ${cursor}`);
  const direction = newestFirst ? sql`desc` : sql`asc`;
  // Ordered by id alone, a page of the largest library is read from the primary key, past all older libraries' rows.
  const order =
    libraryIds?.length === 1 ? sql`library_id ${direction}, id ${direction}` : sql`id ${direction}`;
  const found = await db.rows<Row>(
    sql`select * from ${listed} and ${allOf(after)} order by ${order} limit ${limit + 1}`,
  );

  const rows = found.slice(0, limit);
  const hasMore = found.length > limit;
  const isWhole = !cursor && !hasMore;
  const counted =
    isWhole || skipTotal
      ? undefined
      : await db.row<{ total: number }>(sql`select count(*) as total from ${listed}`);
  const cursors = rows.map((row) => row.id);
  return {
    items: rows.map(present),
    cursors,
    total: isWhole ? rows.length : (counted?.total ?? null),
    nextCursor: hasMore ? (cursors.at(-1) ?? null) : null,
  };
}
