import { column, type Db, type Sql, sql } from '@countersign/database';
import type { Attempt } from '../http/attempt';
import { pack } from './attempt-text';
import type { Job } from '../scheduler/endpoint-queue';
import { leasedRowsOf, logAsPending } from './leased';
import { queueRowsFor, UNFINISHED, unlease } from './queue';
import type { RetryDecision } from '../scheduler/retry-policy';

export interface Outcome extends RetryDecision {
  job: Job;
  attempt: Attempt;
}

export interface Exhausted {
  webhookId: string;
  position: number;
  attemptCount: number;
}

/** A plain `=` would let PostgreSQL hash the whole log, which it takes for cheaper than a look into the index for each. */
const ITS_DELIVERY = sql`webhook_id = any(array[id]) and position = any(array[place])`;

const heldLeasesOf = (outcomes: Outcome[]): Sql => sql`(
  select id, created_at from leases where id = any(${[...new Set(outcomes.map(({ job }) => job.lease.id))]}::uuid[]) for key share)`;

const isFirstSuccess = ({ job, status }: Outcome): boolean => job.isFresh && status === 'DELIVERED';

/** The common case is one insert, with no look at the queue. Gives whether it was just that for all of them. */
async function storeFirstSuccesses(db: Db, outcomes: Outcome[]): Promise<boolean> {
  if (outcomes.length === 0) return true;
  const stored = await db.row<{ count: number }>(sql`
    with held as ${heldLeasesOf(outcomes)}, logged as (
      insert into deliveries (webhook_id, position, event_key, recorded_under, first_attempt, created_at, status, attempt_count)
      select outcome.*, created_at, 'DELIVERED', 1 from (
        select unnest(${column(outcomes, 'uuid', ({ job }) => job.queue.id)}),
               unnest(${column(outcomes, 'bigint', ({ job }) => job.event.position)}),
               unnest(${column(outcomes, 'uuid', ({ job }) => job.event.key)}),
               unnest(${column(outcomes, 'uuid', ({ job }) => job.lease.id)}) as lease_id,
               unnest(${column(outcomes, 'text', ({ attempt }) => pack(attempt))})
      ) as outcome join held on id = lease_id
      on conflict do nothing returning 1
    )
    select count(*) from logged`);
  return stored?.count === outcomes.length;
}

/**
 * Logs attempts, and moves their deliveries into or out of the queue. An attempt whose lease is gone does not count:
 * its delivery is another's by now. A delivery that was cancelled meanwhile stays failed, unless it succeeded.
 */
export async function storeOutcomes(db: Db, outcomes: Outcome[]): Promise<Exhausted[]> {
  const others = outcomes.filter((outcome) => !isFirstSuccess(outcome));
  const left = (await storeFirstSuccesses(db, outcomes.filter(isFirstSuccess))) ? others : outcomes;
  const unlogged = others.map(({ job }) => job).filter(({ isFresh }) => isFresh);
  if (unlogged.length > 0) await logAsPending(db, leasedRowsOf(unlogged));
  return left.length === 0 ? [] : updateLog(db, left);
}

function updateLog(db: Db, outcomes: Outcome[]): Promise<Exhausted[]> {
  return db.rows(sql`
    with outcome as (
      select * from unnest(
        ${column(outcomes, 'uuid', ({ job }) => job.queue.id)},
        ${column(outcomes, 'bigint', ({ job }) => job.event.position)},
        ${column(outcomes, 'uuid', ({ job }) => job.lease.id)},
        ${column(outcomes, 'text', ({ status }) => status)},
        ${column(outcomes, 'int', ({ retriesSpent }) => retriesSpent)},
        ${column(outcomes, 'float', ({ retryInSeconds }) => retryInSeconds)},
        ${column(outcomes, 'text', ({ attempt }) => pack(attempt))}
      ) as outcome(id, place, lease_id, verdict, retries_spent, delay, attempt)
      where lease_id = any(array(select id from ${heldLeasesOf(outcomes)} as held))
    ), logged as (
      update deliveries set
        attempt_count = attempt_count + 1,
        recorded_under = lease_id,
        first_attempt = coalesce(first_attempt, attempt),
        status = case when ${UNFINISHED} or verdict = 'DELIVERED' then verdict else status end,
        cancelled_because = case when verdict <> 'DELIVERED' then cancelled_because end
      from outcome where ${ITS_DELIVERY} and recorded_under is distinct from lease_id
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
  if (jobs.length > 0) await unlease(db, leasedRowsOf(jobs));
}
