import type { AttemptCount } from '@countersign/contracts';
import { anyId, countOf, type Db, sql } from '@countersign/database';
import type { Event } from '../../events/event';
import { PublishedEventTable } from '../../events/event.tables';
import { AttemptCountTable, QueueTable } from './delivery.tables';

const INTERVAL_MS = { minute: 60_000, hour: 3_600_000, day: 86_400_000 };

export interface Period {
  interval: keyof typeof INTERVAL_MS;
  count: number;
  /** A time within the last interval, in milliseconds. */
  now: number;
}

/** Attempts in each interval of a period, oldest first. Intervals begin on the hours and days of UTC. */
export async function attemptsOver(
  db: Db,
  webhookIds: string[],
  { interval, count, now }: Period,
): Promise<AttemptCount[]> {
  const step = INTERVAL_MS[interval];
  const first = Math.floor(now / step) - count + 1;
  const starts = Array.from({ length: count }, (_, index) => new Date((first + index) * step).toISOString());
  const rows = await db
    .selectFrom(AttemptCountTable)
    .select(({ fn, ref }) => [
      sql<string>`date_trunc(${interval}, ${ref('minute')}, 'UTC')`.as('start'),
      fn.sum<number>('succeeded').as('succeeded'),
      fn.sum<number>('failed').as('failed'),
    ])
    .where('webhookId', '=', anyId(webhookIds))
    .where('minute', '>=', starts[0] as string)
    .groupBy('start')
    .execute();
  const counted = new Map(rows.map((row) => [row.start, row]));
  return starts.map((start) => counted.get(start) ?? { start, succeeded: 0, failed: 0 });
}

export function countQueued(db: Db, webhookIds: string[]): Promise<number> {
  return countOf(db.selectFrom(QueueTable).where('webhookId', '=', anyId(webhookIds)));
}

/** They may be of types to which the webhook is no longer subscribed. */
export function typesQueuedFor(
  db: Db,
  webhookId: string,
): Promise<(Pick<Event, 'permission' | 'libraryId' | 'view'> & { name: string })[]> {
  return db
    .selectFrom(QueueTable, PublishedEventTable)
    .innerJoin('published_events', 'key', 'eventKey')
    .select(['type as name', 'permission', 'libraryId', 'view'])
    .distinct()
    .where('webhookId', '=', webhookId)
    .execute();
}
