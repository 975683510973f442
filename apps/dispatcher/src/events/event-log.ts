import { anyId, type Db, insertMany, sql } from '@countersign/database';
import type { Event, LoggedEvent } from './event';
import { HeldEventTable, PublishedEventTable } from './event.tables';

/** A page ends early once its events weigh this much. */
const MAX_PAGE_BYTES = 8 * 1024 * 1024;

/** An event's size in bytes. PostgreSQL knows it without reading the text. */
export const SIZE = sql<number>`(octet_length(data) + coalesce(octet_length(snapshot), 0))`;

export interface NewEvent extends Event {
  supersededBy?: string;
  isTest?: boolean;
}

/** Stores events in their order, and gives back those that were not there before, with their positions. */
export async function storeEvents<E extends NewEvent>(db: Db, events: E[]): Promise<(E & LoggedEvent)[]> {
  if (events.length === 0) return [];
  for (const event of events) event.isTest ??= false;
  const stored = await insertMany(db, PublishedEventTable, events as NewEvent[], {
    key: 'uuid',
    organizationId: 'uuid',
    libraryId: 'uuid',
    id: 'text',
    changeId: 'text',
    type: 'text',
    subjectId: 'text',
    permission: 'text',
    occurredAt: 'timestamptz',
    receivedAt: 'timestamptz',
    data: 'text',
    snapshot: 'text',
    view: 'text',
    requestId: 'text',
    traceparent: 'text',
    supersededBy: 'uuid',
    isTest: 'boolean',
  })
    .onConflict((conflict) => conflict.doNothing())
    .returning(['key', 'position'])
    .execute();

  const positions = new Map(stored.map(({ key, position }) => [key, position]));
  return events.flatMap((event) => {
    const position = positions.get(event.key);
    // Of two with one key in the same batch, the first was stored.
    positions.delete(event.key);
    return position === undefined ? [] : Object.assign(event, { position });
  });
}

export interface Hold {
  event: LoggedEvent & {
    /** Our own services number each subject's changes. */
    sequence?: number;
    /** Other services' events are in the order of the stream. */
    rank?: number;
  };
  readyAt: string;
  isInLine: boolean;
}

/** Keeps stored events from their webhooks until intake releases them. */
export async function holdEvents(db: Db, holds: Hold[]): Promise<void> {
  if (holds.length === 0) return;
  const rows = holds.map(({ event, ...wait }) => ({ ...event, ...wait, rank: event.rank ?? event.position }));
  await insertMany(db, HeldEventTable, rows, {
    key: 'uuid',
    organizationId: 'uuid',
    subjectId: 'text',
    sequence: 'int',
    receivedAt: 'timestamptz',
    rank: 'bigint',
    readyAt: 'timestamptz',
    isInLine: 'boolean',
  }).execute();
}

/** Joins rows with their events, for as many as fit a page. A row whose event has expired is left out. */
export async function pageWithEvents<Row extends { eventKey: string }>(
  db: Db,
  rows: Row[],
  limit: number,
): Promise<{ rows: (Row & { event: LoggedEvent })[]; hasMore: boolean }> {
  if (rows.length === 0) return { rows: [], hasMore: false };
  const events = db.selectFrom(PublishedEventTable);
  const eventsOf = (some: Row[]): typeof events =>
    events.where('key', '=', anyId(some.map(({ eventKey }) => eventKey)));

  const weighed = await eventsOf(rows)
    .select(['key', SIZE.as('size')])
    .execute();
  const sizes = new Map(weighed.map(({ key, size }) => [key, size]));
  let bytes = 0;
  const page = rows.slice(0, limit).filter(({ eventKey }) => {
    const fits = bytes < MAX_PAGE_BYTES;
    bytes += sizes.get(eventKey) ?? 0;
    return fits;
  });

  const byKey = new Map((await eventsOf(page).selectAll().execute()).map((event) => [event.key, event]));
  return {
    rows: page.flatMap((row) => {
      const event = byKey.get(row.eventKey);
      return event ? { ...row, event } : [];
    }),
    hasMore: page.length < rows.length,
  };
}
