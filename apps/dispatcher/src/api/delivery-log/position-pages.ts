import { invalid, type Page } from '@countersign/contracts';

export function positionIn(cursor: string | undefined): number | undefined {
  if (cursor && !/^\d{1,15}$/.test(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
  return cursor ? Number(cursor) : undefined;
}

export function pageOf<Item>(
  rows: { position: number }[],
  items: Item[],
  hasMore: boolean,
  total: number | null,
): Page<Item> {
  const cursors = rows.map(({ position }) => String(position));
  return { items, cursors, total, nextCursor: hasMore ? (cursors.at(-1) ?? null) : null };
}
