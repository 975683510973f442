import { Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Listing } from '../api/queries';

/** Rows that have an id keep their open dialogs when the list moves under them. */
export const keyOf = (row: object, index: number): string | number => ('id' in row ? String(row.id) : index);

/** Shows a long list that has been read whole, a part at a time. */
export function useGradually<Row>(rows: Row[], atOnce = 200): Listing<Row> {
  const [shown, setShown] = useState(atOnce);
  const more = { load: () => setShown(shown + atOnce), isLoading: false, error: null };
  return { items: rows.slice(0, shown), total: rows.length, more: rows.length > shown ? more : undefined };
}

export function More({ listing: { items, total, more } }: { listing: Listing<unknown> }): ReactNode {
  if (!more) return null;
  return (
    <Group justify="space-between" px="md" py="xs">
      <Text size="xs" c="dimmed">
        {more.error?.message ?? `${items.length}${total ? ` of ${total.toLocaleString('en')}` : ''} shown`}
      </Text>
      <Button size="xs" variant="default" loading={more.isLoading} onClick={more.load}>
        Show more
      </Button>
    </Group>
  );
}

interface Props<Row> {
  listing: Listing<Row>;
  empty: ReactNode;
  children(row: Row): ReactNode;
}

/** A list for a panel, where a table's columns would not fit. */
export function Rows<Row extends object>({ listing, empty, children }: Props<Row>): ReactNode {
  if (listing.items.length === 0) return empty;
  return (
    <>
      <ul className="rows">
        {listing.items.map((row, index) => (
          <li key={keyOf(row, index)}>{children(row)}</li>
        ))}
      </ul>
      <More listing={listing} />
    </>
  );
}
