import { anyId, anyText, unnest } from '@countersign/database';
import type { LoggedEvent } from '../events/event';
import { HeldEventTable, PublishedEventTable } from '../events/event.tables';
import { OrganizationRevisionTable } from '../subscriptions/cache/endpoint.tables';
import { type IncomingEvent, isOwn } from './incoming-event';
import type { IngestTransaction } from './ingest-transaction';
import { type Prioritized, supersedingEvents } from './semantic-priority';

/** Gives the events that nothing supersedes. Our own services' were compared when their change was read. */
export async function dropSuperseded<E extends IncomingEvent>(
  transaction: IngestTransaction,
  fresh: E[],
): Promise<E[]> {
  const dropped = await dropAmongPieces(
    transaction,
    fresh.filter((event) => !isOwn(event)),
  );
  return fresh.filter(({ key, supersededBy }) => !supersededBy && !dropped.has(key));
}

/**
 * Applies semantic priority across all that is stored of some changes, which may have come in several messages.
 * It drops the superseded among `fresh` and among the held, and gives their keys.
 */
async function dropAmongPieces(
  { db, organizations }: IngestTransaction,
  fresh: IncomingEvent[],
): Promise<Set<string>> {
  const supersedes = (event: Prioritized): readonly string[] =>
    organizations.of(event).catalogue.supersededBy(event.type);
  const vaguer = fresh.filter((event) => organizations.of(event).catalogue.canBeSuperseded(event.type));
  // A superseding event that brings nothing vaguer with it matters only to what is held.
  const superseding = organizations.awaitsSuperseding
    ? fresh.filter((event) => supersedes(event).length > 0)
    : [];
  const changeIds = [...new Set([...vaguer, ...superseding].map(({ changeId }) => changeId))];
  if (changeIds.length === 0) return new Set();

  const pieces = await db
    .selectFrom(PublishedEventTable, HeldEventTable)
    .select(['key', 'organizationId', 'libraryId', 'changeId', 'subjectId', 'type'])
    .select(({ exists, selectFrom }) =>
      exists(selectFrom('held_events').whereRef('held_events.key', '=', 'published_events.key')).as('isHeld'),
    )
    .where('changeId', '=', anyText(changeIds))
    // The cast keeps PostgreSQL off the organization's index, through which it would read that whole log.
    .where(
      (eb) => eb.cast<string>('organizationId', 'text'),
      '=',
      anyText(organizations.all.map(({ organizationId }) => organizationId)),
    )
    .orderBy('position')
    .execute();
  const freshKeys = new Set(vaguer.map(({ key }) => key));
  const dropped = [...supersedingEvents(pieces, supersedes)]
    .filter(([{ key, isHeld }]) => isHeld || freshKeys.has(key))
    .map(([{ key }, by]) => ({ key, by: by.key }));
  if (dropped.length === 0) return new Set();

  const keys = dropped.map(({ key }) => key);
  await db.deleteFrom(HeldEventTable).where('key', '=', anyId(keys)).execute();
  await db
    .updateTable(PublishedEventTable)
    .from(unnest(dropped, { key: 'uuid', by: 'uuid' }).as('dropped'))
    .set((eb) => ({ supersededBy: eb.ref('dropped.by') }))
    .whereRef('published_events.key', '=', 'dropped.key')
    .execute();
  return new Set(keys);
}

/** Makes later events look among these held ones for any that they supersede. */
export async function awaitSuperseding(
  { db, organizations }: IngestTransaction,
  held: LoggedEvent[],
): Promise<void> {
  const vaguer = held.filter((event) => organizations.of(event).catalogue.canBeSuperseded(event.type));
  if (vaguer.length === 0) return;
  await db
    .updateTable(OrganizationRevisionTable)
    .set({ awaitsSuperiors: true })
    .where('organizationId', '=', anyId([...new Set(vaguer.map(({ organizationId }) => organizationId))]))
    .where('awaitsSuperiors', '=', false)
    .execute();
}
