import { anyId, column, type Db, insertMany, sql } from '@countersign/database';
import type { LoggedEvent } from '../events/event';
import { type Hold, holdEvents } from '../events/event-log';
import { HeldEventTable, SubjectSequenceTable } from '../events/event.tables';
import { OrganizationRevisionTable } from '../subscriptions/cache/endpoint.tables';
import type { OrganizationSubscriptions } from '../subscriptions/cache/organization-subscriptions';
import { type IncomingEvent, isOwn } from './incoming-event';
import type { IngestTransaction } from './ingest-transaction';
import { awaitSuperseding } from './pieces';
import { type Held, releasable } from './release-order';

const BATCH_SIZE = 1000;
/** A lost change is relayed again within seconds, so this only keeps a subject from being stuck for good. */
const GAP_PATIENCE_MS = 3_600_000;

/** How far a numbered event is from the last one of its subject that was released. The next one has 1. */
const GAP = sql<number | null>`sequence - coalesce(last_sequence, 0)`;

function holdOf(
  event: IncomingEvent & LoggedEvent,
  subscriptions: OrganizationSubscriptions,
  windowMs: number,
): Hold | undefined {
  const after = (ms: number): string => new Date(Date.parse(event.receivedAt) + ms).toISOString();
  if (isOwn(event))
    return subscriptions.hasOrdered ? { event, readyAt: after(GAP_PATIENCE_MS), isInLine: true } : undefined;

  const mayBeSuperseded = !event.isComplete && subscriptions.catalogue.canBeSuperseded(event.type);
  const isInLine = subscriptions.hasOrdered && subscriptions.audienceOf(event).some(({ ordered }) => ordered);
  return mayBeSuperseded || isInLine
    ? { event, readyAt: after(mayBeSuperseded ? windowMs : 0), isInLine }
    : undefined;
}

/** Holds the events that must wait. Gives those that can go now, among them any that waited for one of these. */
export async function holdBack(
  transaction: IngestTransaction,
  events: (IncomingEvent & LoggedEvent)[],
  windowMs: number,
): Promise<{ ready: LoggedEvent[]; isHolding: boolean }> {
  const { db, organizations } = transaction;
  const [holds, free]: [Hold[], typeof events] = [[], []];
  for (const event of events) {
    const hold = holdOf(event, organizations.of(event), windowMs);
    if (hold) holds.push(hold);
    else free.push(event);
  }
  await advanceSequences(db, free);
  await holdEvents(db, holds);

  const { own = [], published = [] } = Object.groupBy(
    holds.map(({ event }) => event),
    (event) => (isOwn(event) ? 'own' : 'published'),
  );
  await awaitSuperseding(transaction, published);
  const next =
    own.length > 0
      ? await release(db, [...new Set(own.map(({ organizationId }) => organizationId))], null)
      : [];
  return { ready: [...free, ...next], isHolding: published.length > 0 };
}

export interface Holding {
  organizationId: string;
  readyAt: string;
  /** One of its numbered events has no predecessor left to wait for. */
  hasNext: boolean;
}

export function holdings(db: Db): Promise<Holding[]> {
  return db
    .selectFrom(HeldEventTable, SubjectSequenceTable)
    .leftJoin('subject_sequences', 'subject_sequences.subjectId', 'held_events.subjectId')
    .select(({ fn }) => [
      'organizationId',
      fn.min('readyAt').as('readyAt'),
      sql<boolean>`coalesce(bool_or(${GAP} <= 1), false)`.as('hasNext'),
    ])
    .groupBy('organizationId')
    .execute();
}

/**
 * Ends the wait of the events that can go, and gives them new positions in their order. Needs the organizations' locks.
 * Every message of theirs that reached the broker before `watermark` must be stored. Without one, only numbered events go.
 */
export async function release(
  db: Db,
  organizationIds: string[],
  watermark: string | null,
): Promise<LoggedEvent[]> {
  const held: Held[] = await db
    .selectFrom(HeldEventTable, SubjectSequenceTable)
    .leftJoin('subject_sequences', 'subject_sequences.subjectId', 'held_events.subjectId')
    .select(['key', 'organizationId', 'held_events.subjectId', 'sequence', 'isInLine'])
    .select((eb) => [
      eb.fn.coalesce('lastSequence', eb.lit(0)).as('lastSequence'),
      sql<boolean>`coalesce(${eb.ref('readyAt')} < ${watermark}, false)`.as('isRipe'),
    ])
    .where('organizationId', '=', anyId(organizationIds))
    .where((eb) => eb('sequence', 'is not', null).or('receivedAt', '<', sql<string>`${watermark}`))
    .orderBy(sql`coalesce(${GAP}, 1)`)
    .orderBy('receivedAt')
    .orderBy('rank')
    .limit(BATCH_SIZE)
    .execute();
  const going = releasable(held);
  if (going.length === 0) return [];

  await advanceSequences(db, going);
  const keys = column(going, 'uuid', ({ key }) => key);
  const events = await db.rows<LoggedEvent>(sql`
    with freed as (delete from held_events where key = any(${keys})),
    placed as (select going, nextval('event_positions') as place from unnest(${keys}) with ordinality as turn(going, n) order by n)
    update published_events set position = place from placed where key = going returning published_events.*`);
  await db
    .updateTable(OrganizationRevisionTable, HeldEventTable)
    .set({ awaitsSuperiors: false })
    .where('organizationId', '=', anyId(organizationIds))
    .where('awaitsSuperiors', '=', true)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('held_events').whereRef('held_events.organizationId', '=', 'rosters.organizationId'),
        ),
      ),
    )
    .execute();
  return events.sort((a, b) => a.position - b.position);
}

async function advanceSequences(
  db: Db,
  events: { subjectId: string; sequence?: number | null }[],
): Promise<void> {
  const last = new Map<string, number>();
  for (const { subjectId, sequence } of events)
    if (sequence) last.set(subjectId, Math.max(sequence, last.get(subjectId) ?? 0));
  if (last.size === 0) return;
  const rows = [...last].map(([subjectId, lastSequence]) => ({ subjectId, lastSequence }));
  await insertMany(db, SubjectSequenceTable, rows, { subjectId: 'text', lastSequence: 'int' })
    .onConflict((conflict) =>
      conflict.column('subjectId').doUpdateSet(({ fn }) => ({
        lastSequence: fn<number>('greatest', ['subject_sequences.lastSequence', 'excluded.lastSequence']),
      })),
    )
    .execute();
}
