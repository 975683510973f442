import { type Db, sql } from '@countersign/database';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { ALL_RETRIES } from '../scheduler/retry-policy';
import type { LoggedDelivery } from './delivery-log';
import { resendToPull } from './pull-messages';
import { type Delivery, enqueue, logDeliveries, UNFINISHED } from './queue';

/** Makes deliveries pending, each with its whole schedule. `events` are in order. Needs the organization's lock. */
export async function resend(db: Db, endpoint: Endpoint, events: Delivery['event'][]): Promise<void> {
  const deliveries = events.map((event) => ({ endpoint, event }));
  await logDeliveries(db, deliveries);
  await (endpoint.pull ? resendToPull(db, deliveries) : enqueue(db, deliveries));
}

/**
 * Puts a delivery first in its endpoint's queue. A finished one gets a single attempt, and one under way is left alone.
 * Needs the organization's lock.
 */
export async function retryNow(db: Db, endpoint: Endpoint, { event, status }: LoggedDelivery): Promise<void> {
  if (endpoint.pull) return resend(db, endpoint, status === 'PENDING' ? [] : [event]);
  const it = sql`webhook_id = ${endpoint.id} and position = ${event.position}`;
  const first = sql`least(now(), (select min(due_at) from queue where webhook_id = ${endpoint.id})) - interval '1 millisecond'`;
  await db.run(sql`
    with hurried as (
      update queue set due_at = ${first} where ${it} and due_at is not null
    ), revived as (
      update deliveries set status = 'PENDING', cancelled_because = null
      where ${it} and not ${UNFINISHED} returning webhook_id, position, event_key
    )
    insert into queue (webhook_id, position, event_key, due_at, retries_spent)
    select *, ${first}, ${ALL_RETRIES} from revived on conflict do nothing`);
}
