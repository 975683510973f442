import type { NewEvent } from './event-log';
import { column, type Sql, sql } from '@countersign/database';
import type { Event, LoggedEvent } from './event';

export type Position = Pick<LoggedEvent, 'key' | 'position'>;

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
export function placed<E extends Event>(events: E[], stored: Position[]): (E & LoggedEvent)[] {
  const positions = new Map(stored.map(({ key, position }) => [key, position]));
  return events.flatMap((event) => {
    const position = positions.get(event.key);
    // Of two with one key in the same batch, the first was stored.
    positions.delete(event.key);
    return position === undefined ? [] : Object.assign(event, { position });
  });
}
