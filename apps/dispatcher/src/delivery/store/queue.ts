import { type Db, insertMany, type Sql, sql, unnest } from '@countersign/database';
import type { Expression, RawBuilder, SqlBool } from 'kysely';
import type { LoggedEvent } from '../../events/event';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { DeliveryTable, QueueTable } from './delivery.tables';

export interface Delivery<Event = Pick<LoggedEvent, 'key' | 'position' | 'subjectId'>> {
  endpoint: Endpoint;
  event: Event;
}

export interface DeliveryKey {
  webhookId: string;
  position: number;
}

/** An ordered endpoint and a subject. Only the first of their deliveries is ever due. */
export interface OrderingKey {
  webhookId: string;
  /** Null if the endpoint is not ordered. */
  subjectId: string | null;
}

export const NOW = sql<string>`now()`;
export const UNFINISHED = sql`status in ('PENDING', 'RETRYING')`;
export const KEY_COLUMNS = { webhookId: 'uuid', position: 'bigint' } as const;
export const COLUMNS = { ...KEY_COLUMNS, eventKey: 'uuid' } as const;

/** Null if either time is. */
export const msBetween = <Result = number>(
  from: Expression<unknown>,
  to: Expression<unknown>,
): RawBuilder<Result> => sql`(extract(epoch from ${to} - ${from}) * 1000)::float`;

export const rowOf = ({ endpoint, event }: Delivery): DeliveryKey & OrderingKey & { eventKey: string } => ({
  webhookId: endpoint.id,
  position: event.position,
  eventKey: event.key,
  subjectId: endpoint.ordered ? event.subjectId : null,
});

/**
 * Picks the queue's rows for `keys`, which has `webhook_id` and `position`, with one look into the index for each.
 * The queue swings between empty and huge, so its statistics are often wrong, and a plain join can be quadratic.
 * It misses a row that another transaction is updating, so it is only for rows that are leased or locked.
 */
export const queueRowsFor = (keys: Sql): RawBuilder<SqlBool> => sql`ctid = any(array(
  select (select ctid from queue where webhook_id = wanted.webhook_id and position = wanted.position) from ${keys} as wanted))`;

/** Adds deliveries to the log as pending. One that is there already becomes pending again. */
export async function logDeliveries(db: Db, deliveries: Delivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  await insertMany(db, DeliveryTable, deliveries.map(rowOf), COLUMNS)
    .onConflict((conflict) =>
      conflict.columns(['webhookId', 'position']).doUpdateSet({ status: 'PENDING', cancelledBecause: null }),
    )
    .execute();
}

/** Needs the organization's lock. */
export async function enqueue(db: Db, deliveries: Delivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  const rows = deliveries.map(rowOf);
  await db
    .insertInto(QueueTable)
    .columns(['webhookId', 'position', 'eventKey', 'subjectId', 'dueAt'])
    .expression((eb) =>
      eb
        .selectFrom(unnest(rows, { ...COLUMNS, subjectId: 'text' }).as('delivery'))
        .selectAll()
        .select((each) => each.case().when('delivery.subjectId', 'is', null).then(NOW).end().as('dueAt')),
    )
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await advanceOrderingKeys(db, rows);
}

/** Makes the first delivery of each key due, unless it has had its turn already. Needs the organization's lock. */
export async function advanceOrderingKeys(db: Db, keys: OrderingKey[]): Promise<void> {
  const ordered = keys.filter(({ subjectId }) => subjectId !== null);
  if (ordered.length === 0) return;
  const firsts = sql`(
    select first.* from (select distinct * from ${unnest(ordered, { webhookId: 'uuid', subjectId: 'text' })} as keys) as key,
      lateral (select webhook_id, position from queue where (webhook_id, subject_id) = (key.webhook_id, key.subject_id)
               order by position limit 1) as first)`;
  await db
    .updateTable(QueueTable)
    .set({ dueAt: NOW })
    .where(queueRowsFor(firsts))
    .where('dueAt', 'is', null)
    .where('leaseId', 'is', null)
    .execute();
}
