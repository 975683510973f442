import { type Db, sql } from '@countersign/event-store';
import { column } from '../published-events/event-table';
import { type Attempt, pack } from './attempt';
import type { Job } from './lane';
import { queueRowsFor, UNFINISHED, unlease } from './queue';
import type { Prospect } from './retry-policy';

export interface Outcome extends Prospect {
  job: Job;
  attempt: Attempt;
}

export interface Exhausted {
  webhookId: string;
  position: number;
  attemptCount: number;
}

/**
 * Logs attempts, and moves their deliveries into or out of the queue. An attempt whose lease is gone does not count:
 * its delivery is another's by now. A delivery that was cancelled meanwhile stays failed, unless it succeeded.
 */
export async function storeOutcomes(db: Db, outcomes: Outcome[]): Promise<Exhausted[]> {
  if (outcomes.length === 0) return [];
  const leaseIds = [...new Set(outcomes.map(({ job }) => job.lease.id))];
  return db.rows(sql`
    with outcome as (
      select * from unnest(
        ${column(outcomes, 'uuid', ({ job }) => job.lane.id)},
        ${column(outcomes, 'bigint', ({ job }) => job.event.position)},
        ${column(outcomes, 'uuid', ({ job }) => job.lease.id)},
        ${column(outcomes, 'text', ({ status }) => status)},
        ${column(outcomes, 'int', ({ retriesSpent }) => retriesSpent)},
        ${column(outcomes, 'float', ({ retryInSeconds }) => retryInSeconds)},
        ${column(outcomes, 'text', ({ attempt }) => pack(attempt))}
      ) as outcome(id, place, lease_id, verdict, retries_spent, delay, attempt)
      where lease_id = any(array(select id from leases where id = any(${leaseIds}::uuid[]) for key share))
    ), logged as (
      update deliveries set
        attempt_count = attempt_count + 1,
        recorded_under = lease_id,
        first_attempt = coalesce(first_attempt, attempt),
        status = case when ${UNFINISHED} or verdict = 'DELIVERED' then verdict else status end,
        cancelled_because = case when verdict <> 'DELIVERED' then cancelled_because end
      from outcome where webhook_id = id and position = place and recorded_under is distinct from lease_id
      returning webhook_id, position, event_key, attempt_count, status, cancelled_because, retries_spent, delay, attempt
    ), later as (
      insert into later_attempts select webhook_id, position, attempt_count, attempt from logged where attempt_count > 1
    ), finished as (
      delete from queue where ${queueRowsFor(sql`select * from logged where status <> 'RETRYING'`)}
    ), postponed as (
      insert into queue (webhook_id, position, event_key, due_at, retries_spent)
      select webhook_id, position, event_key, now() + make_interval(secs => delay), retries_spent
      from logged where status = 'RETRYING'
      on conflict (webhook_id, position)
      do update set due_at = excluded.due_at, retries_spent = excluded.retries_spent, lease_id = null
    )
    select webhook_id, position, attempt_count from logged where status = 'FAILED' and cancelled_because is null`);
}

/** Moves jobs that were never started from memory to the queue. */
export async function putBack(db: Db, jobs: Job[]): Promise<void> {
  if (jobs.length === 0) return;
  await unlease(
    db,
    sql`select * from unnest(${column(jobs, 'uuid', ({ lease }) => lease.id)}, ${column(jobs, 'uuid', ({ lane }) => lane.id)},
                             ${column(jobs, 'bigint', ({ event }) => event.position)})`,
  );
}
