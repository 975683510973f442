import { DEFAULT_PAGE_SIZE, invalid, type Page, type PageRequest } from '@countersign/contracts';
import { validate as isUuid } from 'uuid';

/** One page of a list that was worked out in memory, in the order of its ids. */
export function pageOf<Item>(
  all: Item[],
  idOf: (item: Item) => string,
  { limit = DEFAULT_PAGE_SIZE, cursor }: PageRequest,
): Page<Item> {
  if (cursor && !isUuid(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
  const rest = all
    .filter((item) => !cursor || idOf(item) > cursor)
    .sort((a, b) => (idOf(a) < idOf(b) ? -1 : 1));
  const items = rest.slice(0, limit);
  const cursors = items.map(idOf);
  return {
    items,
    cursors,
    total: all.length,
    nextCursor: rest.length > limit ? (cursors.at(-1) ?? null) : null,
  };
}
