const PAGE_SIZE = 200;

interface Page<Node> {
  connection: {
    edges: { node: Node }[];
    pageInfo: { hasNextPage: boolean; endCursor: string | null };
  } | null;
}

export type NodeOf<Result> = Result extends Page<infer Node> ? Node : never;

/** Follows a GraphQL connection from page to page, up to `limit` nodes. */
export async function nodesOf<Node>(
  read: (paging: { first: number; after?: string }) => Promise<Page<Node>>,
  limit = Infinity,
): Promise<Node[]> {
  const nodes: Node[] = [];
  let after: string | undefined;
  do {
    const { connection } = await read({ first: Math.min(PAGE_SIZE, limit - nodes.length), after });
    nodes.push(...(connection?.edges ?? []).map(({ node }) => node));
    after = (connection?.pageInfo.hasNextPage && connection.pageInfo.endCursor) || undefined;
  } while (after && nodes.length < limit);
  return nodes;
}
