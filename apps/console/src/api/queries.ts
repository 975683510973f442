// These hooks suspend while they load and throw what the API refuses; the nearest Boundary shows both.
import type { GraphqlDocument, ResultOf, VariablesOf } from '@countersign/api-types';
import { useSuspenseInfiniteQuery, useSuspenseQuery } from '@tanstack/react-query';
import { type Api, urlOf } from './client';
import type { Answer, Input, InputArguments, ItemOf, ListRoute, Route } from './routes';
import { useApi } from './scope';

const PAGE_SIZE = 50;
const LARGEST_PAGE = 500;

/** For what changes while one watches. */
export const LIVE = { refetchInterval: 3000 };

interface Polling {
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

type ListItem<R extends ListRoute> = ItemOf<Answer<'get', R>>;

interface Connection<T> {
  edges: { node: T }[];
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

type NodeOf<D extends GraphqlDocument> =
  ResultOf<D> extends { connection: Connection<infer Node> | null } ? Node : never;

/** Admits a document only if it has all that paging needs, and otherwise names what that is. */
type Paged<D extends GraphqlDocument> = [ResultOf<D>, 'first' | 'after'] extends [
  { connection: Connection<unknown> | null },
  keyof VariablesOf<D>,
]
  ? unknown
  : 'Select connection(first: $first, after: $after) with edges, totalCount and pageInfo';

/** The API without its checks of a route's input, which each hook's signature has made already. */
const unchecked = (
  api: Api,
): {
  get<T>(route: string, input?: object): Promise<T>;
  graphql<T>(document: GraphqlDocument, variables?: unknown): Promise<T>;
} => api as never;

async function readPage<T>(api: Api, route: ListRoute, input: object): Promise<OnePage<T>> {
  const answer = await unchecked(api).get<Omit<OnePage<T>, 'items'>>(route, input);
  return { ...answer, items: Object.values<unknown>(answer).find(Array.isArray) as T[] };
}

export function useRead<R extends Route<'get'>, Given extends PropertyKey = never>(
  route: R,
  ...[input, polling]: InputArguments<Input<'get', R>, Given, [polling: Polling]>
): Answer<'get', R> {
  const api = useApi();
  return useSuspenseQuery({
    queryKey: [api.libraryId, urlOf(route, input)],
    queryFn: () => unchecked(api).get<Answer<'get', R>>(route, input),
    ...polling,
  }).data;
}

export function useGraphql<D extends GraphqlDocument, Given extends PropertyKey = never>(
  document: D,
  ...[variables]: InputArguments<VariablesOf<D>, Given>
): ResultOf<D> {
  const api = useApi();
  return useSuspenseQuery({
    queryKey: [api.libraryId, document, variables],
    queryFn: () => unchecked(api).graphql<ResultOf<D>>(document, variables),
  }).data;
}

function usePages<T>(
  key: unknown[],
  fetchPage: (cursor?: string) => Promise<OnePage<T>>,
  polling?: Polling,
): Listing<T> {
  const { data, hasNextPage, fetchNextPage, isFetchingNextPage, error } = useSuspenseInfiniteQuery({
    queryKey: ['pages', ...key],
    queryFn: ({ pageParam }) => fetchPage(pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    ...polling,
  });
  return {
    items: data.pages.flatMap(({ items }) => items),
    total: data.pages[0]?.total,
    more: hasNextPage
      ? { load: () => void fetchNextPage(), isLoading: isFetchingNextPage, error }
      : undefined,
  };
}

export function useList<R extends ListRoute, Given extends PropertyKey = never>(
  route: R,
  ...[input, polling]: InputArguments<Input<'get', R>, Given, [polling: Polling]>
): Listing<ListItem<R>> {
  const api = useApi();
  return usePages(
    [api.libraryId, urlOf(route, input)],
    (cursor) => readPage<ListItem<R>>(api, route, { limit: PAGE_SIZE, ...input, cursor }),
    polling,
  );
}

/** Pages through a GraphQL connection. It sets `$first` and `$after` itself. */
export function useConnection<D extends GraphqlDocument, Given extends PropertyKey = never>(
  document: D & Paged<D>,
  ...[variables]: InputArguments<Omit<VariablesOf<D>, 'first' | 'after'>, Given>
): Listing<NodeOf<D>> {
  const api = useApi();
  return usePages([api.libraryId, document, variables], async (after) => {
    const { connection } = await unchecked(api).graphql<{ connection: Connection<NodeOf<D>> }>(document, {
      ...variables,
      first: PAGE_SIZE,
      after,
    });
    const { edges, totalCount, pageInfo } = connection;
    return {
      items: edges.map(({ node }) => node),
      total: totalCount,
      nextCursor: pageInfo.hasNextPage ? pageInfo.endCursor : null,
    };
  });
}

/** A whole list, for choosing from. */
export function useWholeList<R extends ListRoute, Given extends PropertyKey = never>(
  route: R,
  ...[input]: InputArguments<Input<'get', R>, Given>
): ListItem<R>[] {
  const api = useApi();
  async function from(cursor?: string): Promise<ListItem<R>[]> {
    const paging = { cursor, limit: LARGEST_PAGE, skipTotal: true };
    const { items, nextCursor } = await readPage<ListItem<R>>(api, route, { ...input, ...paging });
    return nextCursor ? [...items, ...(await from(nextCursor))] : items;
  }
  return useSuspenseQuery({ queryKey: ['every', api.libraryId, urlOf(route, input)], queryFn: () => from() })
    .data;
}
