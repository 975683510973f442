import { column, type Db, sql } from '@countersign/database';
import type { LoggedEvent } from '../../events/event';
import { SIZE } from '../../events/event-log';
import type { Job, EndpointQueue } from '../scheduler/endpoint-queue';
import type { Lease } from './leases';
import { queueRowsFor } from './queue';
import { RateBuckets } from './rate-limits';

export interface Want {
  queue: EndpointQueue;
  count: number;
}

/** Leases due deliveries, each endpoint's first before any endpoint's second, until `bytes` is reached. */
async function claimDue(db: Db, lease: Lease, wants: Want[], bytes: number): Promise<Job[]> {
  if (wants.length === 0) return [];
  const rows = await db.rows<LoggedEvent & { webhookId: string; retriesSpent: number }>(sql`
    with due as (
      select turn, webhook_id, position, event_key, row_number() over (partition by turn order by due_at, position) as nth,
        (select ${SIZE} from published_events where key = event_key) as size
      from unnest(${column(wants, 'uuid', ({ queue }) => queue.id)}, ${column(wants, 'int', ({ count }) => count)})
        with ordinality as want(id, count, turn),
      lateral (select * from queue where webhook_id = want.id and due_at <= statement_timestamp()
               order by due_at, position limit want.count for update skip locked) as first
    ), chosen as (
      select * from (select *, sum(size) over (order by nth, turn) - size as before from due) as weighed where before < ${bytes}
    ), claimed as (
      update queue set due_at = null, lease_id = ${lease.id} where ${queueRowsFor(sql`table chosen`)}
      returning webhook_id, position, event_key, retries_spent
    ), leased as (
      ${lease.insertionFrom(sql`claimed`)}
    )
    select webhook_id, retries_spent, event.* from claimed join published_events as event on key = event_key order by event.position`);

  const heldSince = Date.now();
  const queues = new Map(wants.map(({ queue }) => [queue.id, queue]));
  return rows.map((event) => ({
    queue: queues.get(event.webhookId) as EndpointQueue,
    event,
    lease,
    retriesSpent: event.retriesSpent,
    heldSince,
    isFresh: false,
  }));
}

/** Claims what is wanted, as far as rate limits allow, and tells paced queues when to come back. */
export function claim(pool: Db, lease: Lease, wants: Want[], bytes: number): Promise<Job[]> {
  const paced = wants.map(({ queue }) => queue).filter(({ isPaced }) => isPaced);
  if (paced.length === 0) return claimDue(pool, lease, wants, bytes);

  return pool.transaction(async (db) => {
    const buckets = await RateBuckets.open(db, paced);
    const granted = wants
      .map(({ queue, count }) => ({ queue, count: buckets.take(queue, count) }))
      .filter(({ count }) => count > 0);
    const jobs = await claimDue(db, lease, granted, bytes);
    const byQueue = Map.groupBy(jobs, ({ queue }) => queue);
    for (const { queue, count } of granted)
      buckets.giveBack(queue, count - (byQueue.get(queue)?.length ?? 0));
    for (const queue of paced) queue.pacedUntil = Date.now() + buckets.msUntilToken(queue);
    await buckets.save(db);
    return jobs;
  });
}
