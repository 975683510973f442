// These hooks suspend while they load and throw what the API refuses; the nearest Boundary shows both.
import { useSuspenseInfiniteQuery, useSuspenseQuery } from '@tanstack/react-query';
import type { Query } from './client';
import { useApi } from './scope';

const PAGE_SIZE = 50;
const LARGEST_PAGE = 500;

/** For what changes while one watches. */
export const LIVE = { refetchInterval: 3000 };

interface Freshness {
  refetchInterval?: number;
}

export interface Listing<T> {
  items: T[];
  total?: number | null;
  /** Present while there are more pages. */
  more?: { load(): void; isLoading: boolean; error: Error | null };
}

interface OnePage<T> {
  items: T[];
  total: number | null;
  nextCursor: string | null;
}

interface Connection<T> {
  edges: { node: T }[];
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string };
}

/** A REST list names its items after what they are, and holds no other array. */
function pageOf<T>(answer: Omit<OnePage<T>, 'items'>): OnePage<T> {
  return { ...answer, items: Object.values<unknown>(answer).find(Array.isArray) as T[] };
}

export function useRead<T>(path: string, query?: Query, freshness?: Freshness): T {
  const api = useApi();
  return useSuspenseQuery({
    queryKey: [api.libraryId, path, query],
    queryFn: () => api.get<T>(path, query),
    ...freshness,
  }).data;
}

export function useGraphql<T>(document: string, variables?: object): T {
  const api = useApi();
  return useSuspenseQuery({
    queryKey: [api.libraryId, document, variables],
    queryFn: () => api.graphql<T>(document, variables),
  }).data;
}

function usePages<T>(
  key: unknown[],
  fetchPage: (cursor?: string) => Promise<OnePage<T>>,
  freshness?: Freshness,
): Listing<T> {
  const { data, hasNextPage, fetchNextPage, isFetchingNextPage, error } = useSuspenseInfiniteQuery({
    queryKey: ['pages', ...key],
    queryFn: ({ pageParam }) => fetchPage(pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    ...freshness,
  });
  return {
    items: data.pages.flatMap(({ items }) => items),
    total: data.pages[0]?.total,
    more: hasNextPage
      ? { load: () => void fetchNextPage(), isLoading: isFetchingNextPage, error }
      : undefined,
  };
}

export function useList<T>(path: string, query?: Query, freshness?: Freshness): Listing<T> {
  const api = useApi();
  const fetchPage = async (cursor?: string): Promise<OnePage<T>> =>
    pageOf(await api.get(path, { limit: PAGE_SIZE, ...query, cursor }));
  return usePages([api.libraryId, path, query], fetchPage, freshness);
}

/** The selection of a paged GraphQL operation, in a document that declares `$after`. */
export const connection = (fields: string): string =>
  `connection(first: ${PAGE_SIZE}, after: $after) { edges { node { ${fields} } } totalCount pageInfo { hasNextPage endCursor } }`;

export function useConnection<T>(document: string, variables?: object): Listing<T> {
  const api = useApi();
  return usePages([api.libraryId, document, variables], async (after) => {
    const answer = await api.graphql<{ connection: Connection<T> }>(document, { ...variables, after });
    const { edges, totalCount, pageInfo } = answer.connection;
    return {
      items: edges.map(({ node }) => node),
      total: totalCount,
      nextCursor: pageInfo.hasNextPage ? pageInfo.endCursor : null,
    };
  });
}

/** A whole list, for choosing from. */
export function useEvery<T>(path: string, query?: Query): T[] {
  const api = useApi();
  async function from(cursor?: string): Promise<T[]> {
    const { items, nextCursor } = pageOf<T>(
      await api.get(path, { ...query, cursor, limit: LARGEST_PAGE, skipTotal: true }),
    );
    return nextCursor ? [...items, ...(await from(nextCursor))] : items;
  }
  return useSuspenseQuery({ queryKey: ['every', api.libraryId, path, query], queryFn: () => from() }).data;
}
