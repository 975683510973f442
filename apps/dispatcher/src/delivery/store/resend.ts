import type { Db } from '@countersign/database';
import { type Delivery, enqueue, logDeliveries } from './queue';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { rewind } from './pull-messages';

/** Makes deliveries pending, each with its whole schedule. `events` are in order. Needs the organization's lock. */
export async function resend(db: Db, endpoint: Endpoint, events: Delivery['event'][]): Promise<void> {
  const [first] = events;
  if (!first) return;
  const deliveries = events.map((event) => ({ endpoint, event }));
  await logDeliveries(db, deliveries, { revive: true });
  await (endpoint.pull ? rewind(db, endpoint.id, first.position) : enqueue(db, deliveries));
}
