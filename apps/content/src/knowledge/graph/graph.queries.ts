import {
  FindNodes,
  GetGraphStats,
  GetNeighborhood,
  type GraphNode,
  type GraphStats,
  type Neighborhood,
  type Page,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { readableKindOf } from '../../collaboration/references/readable-subjects';
import { linksAmong } from '../links/link.store';
import { countLinks, countNodes, findNodes, neighborIds, readNodes, type TypeCount } from './graph.store';

const totalOf = (counts: TypeCount[]): number => counts.reduce((sum, { count }) => sum + count, 0);

const byType = (counts: TypeCount[]): Record<string, number> =>
  Object.fromEntries(counts.map(({ type, count }) => [type, count]));

/** Ids in the order of their distance, up to one more than the limit. It never passes through what the caller may not read. */
async function breadthFirst(
  context: QueryContext,
  start: string,
  depth: number,
  limit: number,
): Promise<string[]> {
  const visited = [start];
  let frontier = [start];
  for (let step = 0; step < depth && frontier.length > 0 && visited.length <= limit; step++) {
    frontier = await neighborIds(context, frontier, visited, limit + 1 - visited.length);
    visited.push(...frontier);
  }
  return visited;
}

export class GraphQueries {
  @Handles(FindNodes)
  nodes(query: FindNodes, context: QueryContext): Promise<Page<GraphNode>> {
    return findNodes(context, query);
  }

  @Handles(GetNeighborhood)
  async neighborhood(
    { id, depth = 1, limit = 200 }: GetNeighborhood,
    context: QueryContext,
  ): Promise<Neighborhood> {
    await readableKindOf(id, context);
    const visited = await breadthFirst(context, id, depth, limit);
    const ids = visited.slice(0, limit);
    return {
      nodes: await readNodes(context, ids),
      links: await linksAmong(context.db, ids),
      truncated: visited.length > limit,
    };
  }

  @Handles(GetGraphStats)
  async stats(_query: GetGraphStats, context: QueryContext): Promise<GraphStats> {
    const nodes = await countNodes(context);
    const links = await countLinks(context);
    return {
      nodeCount: totalOf(nodes),
      edgeCount: totalOf(links),
      nodesByType: byType(nodes),
      edgesByType: byType(links),
    };
  }
}
