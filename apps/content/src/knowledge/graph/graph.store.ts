import type { FindNodes, GraphNode, Page } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, type Db, paginate, sql } from '@countersign/database';
import { StreamTable } from '@countersign/event-store';
import { readableLinks } from '../links/link.store';
import { readableNodes } from './nodes';

const NODE_COLUMNS = ['id', 'libraryId', 'type', 'title', 'status'] as const;

export interface TypeCount {
  type: string;
  count: number;
}

export function findNodes(context: QueryContext, query: FindNodes): Promise<Page<GraphNode>> {
  let found = context.db
    .tables(StreamTable)
    .selectFrom(readableNodes(context, query.type && [query.type]))
    .select(NODE_COLUMNS);
  if (query.ids) found = found.where('id', '=', anyId(query.ids));
  return paginate(context.db, found, query);
}

/** Those that the caller may read, in the order of the ids. */
export function readNodes(context: QueryContext, ids: string[]): Promise<GraphNode[]> {
  return context.db
    .tables(StreamTable)
    .selectFrom(readableNodes(context))
    .select(NODE_COLUMNS)
    .where('id', '=', anyId(ids))
    .orderBy((eb) => sql`array_position(${ids}::uuid[], ${eb.ref('id')})`)
    .execute();
}

/** The records that are one readable link away from any of `ids`, and not among `visitedIds`. */
export async function neighborIds(
  context: QueryContext,
  ids: string[],
  visitedIds: string[],
  limit: number,
): Promise<string[]> {
  const neighbors = await readableLinks(context)
    .crossJoin((eb) =>
      sql<{ id: string }>`unnest(array[${eb.ref('sourceId')}, ${eb.ref('targetId')}])`.as<'neighbor'>(
        sql`neighbor(id)`,
      ),
    )
    .select('neighbor.id')
    .distinct()
    .where((eb) => eb('sourceId', '=', anyId(ids)).or('targetId', '=', anyId(ids)))
    .where((eb) => eb.not(eb('neighbor.id', '=', anyId(visitedIds))))
    .orderBy('neighbor.id')
    .limit(limit)
    .execute();
  return neighbors.map(({ id }) => id);
}

export function countNodes(context: QueryContext): Promise<TypeCount[]> {
  return context.db
    .tables(StreamTable)
    .selectFrom(readableNodes(context))
    .select((eb) => ['type', eb.fn.countAll<number>().as('count')])
    .groupBy('type')
    .orderBy('type')
    .execute();
}

export function countLinks(context: QueryContext): Promise<TypeCount[]> {
  return readableLinks(context)
    .select((eb) => ['type', eb.fn.countAll<number>().as('count')])
    .groupBy('type')
    .orderBy('type')
    .execute();
}

/** Those of the ids whose records have not been deleted. */
export async function existingNodeIds(db: Db, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const streams = await db
    .selectFrom(StreamTable)
    .select('id')
    .where('id', '=', anyId(ids))
    .where('isGone', '=', false)
    .execute();
  return new Set(streams.map(({ id }) => id));
}
