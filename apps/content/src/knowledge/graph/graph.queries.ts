import {
  FindLinks,
  FindNodes,
  GetGraphStats,
  GetNeighborhood,
  type GraphNode,
  type GraphStats,
  type Link,
  type Neighborhood,
  type Page,
  SUBJECT_READERS,
  type SubjectKind,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, type Db, paginateSql, type Sql, sql } from '@countersign/database';
import { readStreams } from '@countersign/event-store';
import { readableLinks, readableNodes } from './nodes';

const NODE_COLUMNS = sql`id, library_id, type, title, status`;

async function countByType(db: Db, rows: Sql): Promise<[total: number, byType: Record<string, number>]> {
  const counts = await db.rows<{ type: string; count: number }>(
    sql`select type, count(*) from ${rows} group by type order by type`,
  );
  return [
    counts.reduce((sum, { count }) => sum + count, 0),
    Object.fromEntries(counts.map(({ type, count }) => [type, count])),
  ];
}

/** Ids in the order of their distance, up to one more than the limit. It never passes through what the caller may not read. */
async function reach(context: QueryContext, start: string, depth: number, limit: number): Promise<string[]> {
  const reached = [start];
  for (
    let step = 0, frontier = [start];
    step < depth && frontier.length > 0 && reached.length <= limit;
    step++
  ) {
    const next = await context.db.rows<{ id: string }>(sql`
      select distinct neighbor.id from links, unnest(array[source_id, target_id]) as neighbor(id)
      where (source_id = any(${frontier}::uuid[]) or target_id = any(${frontier}::uuid[]))
        and neighbor.id <> all(${reached}::uuid[]) and ${readableLinks(context)}
      order by neighbor.id limit ${limit + 1 - reached.length}`);
    frontier = next.map(({ id }) => id);
    reached.push(...frontier);
  }
  return reached;
}

export class GraphQueries {
  @Handles(FindNodes)
  nodes(query: FindNodes, context: QueryContext): Promise<Page<GraphNode>> {
    const from = sql`${readableNodes(context, query.type && [query.type])} node`;
    const where = allOf(query.ids && sql`id = any(${query.ids}::uuid[])`);
    return paginateSql<GraphNode>(context.db, { from, where, select: NODE_COLUMNS }, query);
  }

  @Handles(FindLinks)
  links(query: FindLinks, context: QueryContext): Promise<Page<Link>> {
    const where = allOf(
      readableLinks(context),
      query.type && sql`type = ${query.type}`,
      query.nodeId && sql`source_id = ${query.nodeId} or target_id = ${query.nodeId}`,
    );
    return paginateSql<Link>(context.db, { from: sql`links`, where }, query);
  }

  @Handles(GetNeighborhood)
  async neighborhood(
    { id, depth = 1, limit = 200 }: GetNeighborhood,
    context: QueryContext,
  ): Promise<Neighborhood> {
    const { db } = context;
    const [start] = await readStreams(db, [id], false);
    context.require(SUBJECT_READERS[start?.kind as SubjectKind]);
    const reached = await reach(context, id, depth, limit);
    const ids = sql`${reached.slice(0, limit)}::uuid[]`;
    return {
      nodes: await db.rows(sql`
        select ${NODE_COLUMNS} from ${readableNodes(context)} node where id = any(${ids}) order by array_position(${ids}, id)`),
      links: await db.rows(
        sql`select * from links where source_id = any(${ids}) and target_id = any(${ids}) order by id`,
      ),
      truncated: reached.length > limit,
    };
  }

  @Handles(GetGraphStats)
  async stats(_query: GetGraphStats, context: QueryContext): Promise<GraphStats> {
    const [nodeCount, nodesByType] = await countByType(context.db, sql`${readableNodes(context)} node`);
    const [edgeCount, edgesByType] = await countByType(
      context.db,
      sql`links where ${readableLinks(context)}`,
    );
    return { nodeCount, edgeCount, nodesByType, edgesByType };
  }
}
