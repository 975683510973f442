import { column, type Db, sql } from '@countersign/database';
import type { SubscriptionsByOrganization } from '../subscriptions/cache/organization-subscriptions';
import type { LoggedEvent } from '../events/event';
import { type Prioritized, supersedingEvents } from './semantic-priority';

interface Piece extends Prioritized {
  key: string;
  isHeld: boolean;
}

/**
 * Applies semantic priority across all that is stored of some changes, which may have come in several messages.
 * It drops the superseded among `fresh` and among the held, and gives their keys. Needs the organizations' locks.
 */
export async function dropSuperseded(
  db: Db,
  organizations: SubscriptionsByOrganization,
  fresh: LoggedEvent[],
): Promise<Set<string>> {
  const supersedes = (event: Prioritized): readonly string[] =>
    organizations.of(event).catalogue.supersededBy(event.type);
  const vaguer = fresh.filter((event) => organizations.of(event).catalogue.canBeSuperseded(event.type));
  // A superior that brings nothing vaguer with it matters only to what is held.
  const superior = organizations.awaitsSuperseding
    ? fresh.filter((event) => supersedes(event).length > 0)
    : [];
  const changeIds = [...new Set([...vaguer, ...superior].map(({ changeId }) => changeId))];
  if (changeIds.length === 0) return new Set();

  // The cast keeps PostgreSQL off the organization's index, through which it would read that whole log.
  const pieces = await db.rows<Piece>(sql`
    select key, organization_id, library_id, change_id, subject_id, type,
           exists (select from held_events where key = piece.key) as is_held
    from published_events as piece
    where change_id = any(${changeIds}::text[])
      and organization_id::text = any(${organizations.all.map(({ organizationId }) => organizationId)}::text[])
    order by position`);
  const freshKeys = new Set(vaguer.map(({ key }) => key));
  const dropped = [...supersedingEvents(pieces, supersedes)].filter(
    ([{ key, isHeld }]) => isHeld || freshKeys.has(key),
  );
  if (dropped.length === 0) return new Set();

  const keys = column(dropped, 'uuid', ([{ key }]) => key);
  await db.run(sql`
    with freed as (delete from held_events where key = any(${keys}))
    update published_events set superseded_by = superior
    from unnest(${keys}, ${column(dropped, 'uuid', ([, { key }]) => key)}) as dropped(vaguer, superior) where key = vaguer`);
  return new Set(dropped.map(([{ key }]) => key));
}

/** Makes later superseding look among these held events. Needs the organizations' locks. */
export async function awaitSuperseding(
  db: Db,
  organizations: SubscriptionsByOrganization,
  held: LoggedEvent[],
): Promise<void> {
  const vaguer = held.filter((event) => organizations.of(event).catalogue.canBeSuperseded(event.type));
  if (vaguer.length === 0) return;
  await db.run(sql`
    update rosters set awaits_superiors = true
    where organization_id = any(${column(vaguer, 'uuid', ({ organizationId }) => organizationId)}) and not awaits_superiors`);
}
