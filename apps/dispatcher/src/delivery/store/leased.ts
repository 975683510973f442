import { column, type Db, type Sql, sql } from '@countersign/database';
import type { Job } from '../scheduler/endpoint-queue';

/** Rows of `(lease_id, webhook_id, position, event_key, created_at)`, settled or not. */
export const LEASED = sql`(
  select id as lease_id, leased.*, created_at
  from leases, unnest(webhook_ids, positions, event_keys) as leased(webhook_id, position, event_key))`;

/** The rows of `LEASED` for these jobs. Those of a lease that is gone are another replica's by now. */
export const leasedRowsOf = (jobs: Job[]): Sql => sql`
  select job.*, created_at from unnest(
    ${column(jobs, 'uuid', ({ lease }) => lease.id)}, ${column(jobs, 'uuid', ({ queue }) => queue.id)},
    ${column(jobs, 'bigint', ({ event }) => event.position)}, ${column(jobs, 'uuid', ({ event }) => event.key)}
  ) as job(lease_id, webhook_id, position, event_key) join leases on id = lease_id`;

/** Gives rows of `LEASED` their rows in the log, unless they have them or their events have expired. */
export function logAsPending(db: Db, leased: Sql): Promise<void> {
  return db.run(sql`
    insert into deliveries (webhook_id, position, event_key, created_at)
    select webhook_id, position, event_key, created_at from (${leased}) as leased
    where exists (select from published_events where key = event_key for key share)
    on conflict do nothing`);
}
