import { column, type Db, sql } from '@countersign/database';
import type { LoggedEvent } from '../events/event';
import { type Held, releasable } from './release-order';

const BATCH_SIZE = 1000;

export async function advanceSequences(
  db: Db,
  events: { subjectId: string; sequence?: number | null }[],
): Promise<void> {
  const numbered = events.filter(({ sequence }) => sequence);
  if (numbered.length === 0) return;
  await db.run(sql`
    insert into subject_sequences as stored
    select id, max(sequence) from unnest(${column(numbered, 'text', ({ subjectId }) => subjectId)},
                                         ${column(numbered, 'int', ({ sequence }) => sequence)}) as change(id, sequence)
    group by id
    on conflict (subject_id) do update set last_sequence = greatest(stored.last_sequence, excluded.last_sequence)`);
}

const WITH_SEQUENCES = sql`held_events left join subject_sequences using (subject_id)`;
const GAP = sql`sequence - coalesce(last_sequence, 0)`;

export interface Holding {
  organizationId: string;
  readyAt: string;
  /** One of its numbered events has no predecessor left to wait for. */
  hasNext: boolean;
}

export function holdings(db: Db): Promise<Holding[]> {
  return db.rows(sql`
    select organization_id, min(ready_at) as ready_at, coalesce(bool_or(${GAP} <= 1), false) as has_next
    from ${WITH_SEQUENCES} group by 1`);
}

/**
 * Ends the wait of the events that can go, and gives them new positions in their order.
 * Every message that reached the broker before `watermark` must be stored. Needs the organizations' locks.
 */
export async function release(
  db: Db,
  organizationIds: string[],
  watermark: string | null,
): Promise<LoggedEvent[]> {
  const held = await db.rows<Held>(sql`
    select key, organization_id, subject_id, sequence, coalesce(last_sequence, 0) as last_sequence, is_in_line,
           coalesce(ready_at < ${watermark}, false) as is_ripe
    from ${WITH_SEQUENCES}
    where organization_id = any(${organizationIds}::uuid[]) and (sequence is not null or received_at < ${watermark})
    order by coalesce(${GAP}, 1), received_at, rank limit ${BATCH_SIZE}`);
  const going = releasable(held);
  if (going.length === 0) return [];

  await advanceSequences(db, going);
  const keys = column(going, 'uuid', ({ key }) => key);
  const events = await db.rows<LoggedEvent>(sql`
    with freed as (delete from held_events where key = any(${keys})),
    placed as (select going, nextval('event_positions') as tenant from unnest(${keys}) with ordinality as turn(going, n) order by n)
    update published_events set position = tenant from placed where key = going returning published_events.*`);
  await db.run(sql`
    update rosters set awaits_superiors = false
    where organization_id = any(${organizationIds}::uuid[]) and awaits_superiors
      and not exists (select from held_events where organization_id = rosters.organization_id)`);
  return events.sort((a, b) => a.position - b.position);
}
