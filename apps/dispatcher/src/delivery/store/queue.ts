import { column, type Db, type Sql, sql } from '@countersign/database';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import type { LoggedEvent } from '../../events/event';
import { LEASED, logAsPending } from './leased';
import { ALL_RETRIES } from '../scheduler/retry-policy';

export interface Delivery {
  endpoint: Endpoint;
  event: Pick<LoggedEvent, 'key' | 'position' | 'subjectId'>;
}

/** An ordered endpoint's deliveries about one subject. Only the first of them is ever due. */
export interface OrderingKey {
  webhookId: string;
  subjectId: string | null;
}

export const UNFINISHED = sql`status in ('PENDING', 'RETRYING')`;

/**
 * Picks the queue's rows for `keys`, which has `webhook_id` and `position`, with one look into the index for each.
 * The queue swings between empty and huge, so its statistics are often wrong, and a plain join can be quadratic.
 * It misses a row that another transaction is updating, so it is only for rows that are leased or locked.
 */
export const queueRowsFor = (keys: Sql): Sql => sql`ctid = any(array(
  select (select ctid from queue where webhook_id = wanted.webhook_id and position = wanted.position) from (${keys}) as wanted))`;

const rowsOf = (deliveries: Delivery[]): Sql => sql`unnest(
  ${column(deliveries, 'uuid', ({ endpoint }) => endpoint.id)},
  ${column(deliveries, 'bigint', ({ event }) => event.position)},
  ${column(deliveries, 'uuid', ({ event }) => event.key)},
  ${column(deliveries, 'text', ({ endpoint, event }) => (endpoint.ordered ? event.subjectId : null))}
) as delivery(webhook_id, position, event_key, subject_id)`;

/** Adds deliveries to the log. With `revive`, those that are there already become pending again. */
export async function logDeliveries(db: Db, deliveries: Delivery[], { revive = false } = {}): Promise<void> {
  if (deliveries.length === 0) return;
  const reviving = sql`on conflict (webhook_id, position) do update set status = 'PENDING', cancelled_because = null`;
  await db.run(sql`
    insert into deliveries (webhook_id, position, event_key) select webhook_id, position, event_key from ${rowsOf(deliveries)}
    ${revive ? reviving : sql``}`);
}

/** Needs the organization's lock. */
export async function enqueue(db: Db, deliveries: Delivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  await db.run(sql`
    insert into queue (webhook_id, position, event_key, subject_id, due_at)
    select webhook_id, position, event_key, subject_id, case when subject_id is null then now() end
    from ${rowsOf(deliveries)}
    on conflict do nothing`);
  await advanceOrderingKeys(
    db,
    deliveries
      .filter(({ endpoint }) => endpoint.ordered)
      .map(({ endpoint, event }) => ({ webhookId: endpoint.id, subjectId: event.subjectId })),
  );
}

/** Puts a delivery first in its endpoint's queue. A finished one gets a single attempt; one under way is left alone. */
export function hurry(db: Db, { endpoint: { id }, event: { position } }: Delivery): Promise<void> {
  const first = sql`least(now(), (select min(due_at) from queue where webhook_id = ${id})) - interval '1 millisecond'`;
  return db.run(sql`
    with hurried as (
      update queue set due_at = ${first} where webhook_id = ${id} and position = ${position} and due_at is not null
    ), revived as (
      update deliveries set status = 'PENDING', cancelled_because = null
      where webhook_id = ${id} and position = ${position} and not ${UNFINISHED} returning webhook_id, position, event_key
    )
    insert into queue (webhook_id, position, event_key, due_at, retries_spent)
    select *, ${first}, ${ALL_RETRIES} from revived on conflict do nothing`);
}

/** Makes the first of each line due, unless it has had its turn already. Needs the organization's lock. */
export async function advanceOrderingKeys(db: Db, lines: OrderingKey[]): Promise<void> {
  if (lines.length === 0) return;
  const heads = sql`
    select head.* from (select distinct * from unnest(${column(lines, 'uuid', ({ webhookId }) => webhookId)},
                                        ${column(lines, 'text', ({ subjectId }) => subjectId)})) as line(id, subject),
      lateral (select webhook_id, position from queue where webhook_id = line.id and subject_id = line.subject
               order by position limit 1) as head`;
  await db.run(
    sql`update queue set due_at = now() where ${queueRowsFor(heads)} and due_at is null and lease_id is null`,
  );
}

/** Queues the unfinished among leased deliveries. `leased` gives rows of `LEASED`. */
export async function unlease(db: Db, leased: Sql): Promise<void> {
  await logAsPending(db, leased);
  await db.run(sql`
    with leased (lease_id, webhook_id, position) as (${leased}),
    unfinished as (
      select webhook_id, position, deliveries.event_key from leased join deliveries using (webhook_id, position)
      where ${UNFINISHED} for update of deliveries
    )
    insert into queue (webhook_id, position, event_key, due_at)
    select distinct webhook_id, position, event_key, now() from unfinished
    on conflict (webhook_id, position) do update set due_at = now(), lease_id = null
    where queue.lease_id = any(array(select distinct lease_id from leased))`);
}

/** Fails all that waits for a webhook, in the queue or in any replica's memory. Needs the organization's lock. */
export async function cancelWaiting(db: Db, webhookId: string, reason: string): Promise<void> {
  const leased = sql`select * from ${LEASED} as leased where webhook_id = ${webhookId}`;
  await logAsPending(db, leased);
  await db.run(sql`
    update deliveries set status = 'FAILED', cancelled_because = ${reason}
    where webhook_id = ${webhookId} and ${UNFINISHED} and position = any(array(
      select position from queue where webhook_id = ${webhookId}
      union all
      select position from (${leased}) as leased))`);
  await db.run(sql`delete from queue where webhook_id = ${webhookId}`);
}

export interface NextDue {
  webhookId: string;
  /** Negative if it is overdue. */
  inMs: number;
}

const IN_MS = sql`(extract(epoch from due_at - now()) * 1000)::float as in_ms`;

/** One look into the index for each endpoint that has something queued, however much that is. */
export function surveyQueue(db: Db): Promise<(NextDue & { organizationId: string })[]> {
  return db.rows(sql`
    with recursive first as (
      (select webhook_id, due_at from queue where due_at is not null order by webhook_id, due_at limit 1)
      union all
      select next.* from first, lateral (
        select webhook_id, due_at from queue where due_at is not null and webhook_id > first.webhook_id
        order by webhook_id, due_at limit 1) as next
    )
    select webhook_id, ${IN_MS}, (select organization_id from endpoints where webhook_id = first.webhook_id) from first`);
}

export async function nextDueOf(db: Db, webhookIds: string[]): Promise<NextDue[]> {
  if (webhookIds.length === 0) return [];
  return db.rows(sql`
    select id as webhook_id, ${IN_MS} from unnest(${webhookIds}::uuid[]) as id, lateral (
      select due_at from queue where webhook_id = id and due_at is not null order by due_at limit 1) as first`);
}
