import { column, type Db, migration, type Sql, sql } from '@countersign/database';
import type { Event, PlacedEvent } from './event';

export const publishedEventsTable = migration(
  '0001-published-events',
  `
  create sequence event_positions;
  create table published_events (
    key uuid primary key,
    position bigint not null default nextval('event_positions'),
    organization_id uuid not null,
    library_id uuid,
    id text not null,
    change_id text collate "C" not null,
    type text not null,
    subject_id text not null,
    permission text not null,
    occurred_at timestamptz not null,
    received_at timestamptz not null,
    data text not null,
    snapshot text,
    request_id text,
    traceparent text,
    superseded_by uuid,
    is_test boolean not null
  );
  create index published_events_order on published_events (organization_id, position);
  create index published_events_change on published_events (change_id);
  `,
);

/** An event's size in bytes. PostgreSQL knows it without reading the text. */
export const SIZE = sql`(octet_length(data) + coalesce(octet_length(snapshot), 0))`;

export interface NewEvent extends Event {
  supersededBy?: string;
  isTest?: boolean;
}

export type Position = Pick<PlacedEvent, 'key' | 'position'>;

/** The statement that stores events in their order, and returns the positions of those that were not there before. */
export function insertionOf(events: NewEvent[], condition = sql`true`): Sql {
  // In the select list, `unnest` streams its rows. In `from`, it would copy each column first.
  const of = (name: Exclude<keyof NewEvent, 'isTest'>, type: 'text' | 'uuid' | 'timestamptz' = 'text'): Sql =>
    sql`unnest(${column(events, type, (event) => event[name])})`;
  return sql`
    insert into published_events (key, organization_id, library_id, id, change_id, type, subject_id, permission,
      occurred_at, received_at, data, snapshot, request_id, traceparent, superseded_by, is_test)
    select ${of('key', 'uuid')}, ${of('organizationId', 'uuid')}, ${of('libraryId', 'uuid')}, ${of('id')}, ${of('changeId')},
      ${of('type')}, ${of('subjectId')}, ${of('permission')}, ${of('occurredAt', 'timestamptz')},
      ${of('receivedAt', 'timestamptz')}, ${of('data')}, ${of('snapshot')}, ${of('requestId')}, ${of('traceparent')},
      ${of('supersededBy', 'uuid')}, unnest(${column(events, 'boolean', ({ isTest }) => isTest ?? false)})
    where ${condition}
    on conflict do nothing returning key, position`;
}

/** The events that were stored, with their positions. */
export function placed<E extends Event>(events: E[], stored: Position[]): (E & PlacedEvent)[] {
  const positions = new Map(stored.map(({ key, position }) => [key, position]));
  return events.flatMap((event) => {
    const position = positions.get(event.key);
    // Of two with one key in the same batch, the first was stored.
    positions.delete(event.key);
    return position === undefined ? [] : Object.assign(event, { position });
  });
}

/** Gives back those that were not there before. */
export async function storeEvents<E extends NewEvent>(db: Db, events: E[]): Promise<(E & PlacedEvent)[]> {
  return events.length === 0 ? [] : placed(events, await db.rows(insertionOf(events)));
}
