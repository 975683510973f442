/**
 * A new delivery that starts at once is stored in its lease alone, and gets its row in the log with its first outcome.
 * So the usual delivery is written once, which saves a tenth of its CPU time. Nothing outside this folder knows that.
 */
import type { DeliveryStatus } from '@countersign/contracts';
import { type Db, type RowOf, sql } from '@countersign/database';
import type { AliasableExpression, Expression } from 'kysely';
import { DeliveryTable, LeaseTable } from './delivery.tables';

export interface LeasedRow {
  leaseId: string;
  webhookId: string;
  position: number;
  eventKey: string;
  createdAt: string;
}

/** One row for each delivery in any lease, finished or not. */
export function leasedDeliveries(db: Db): AliasableExpression<LeasedRow> {
  return db
    .selectFrom(LeaseTable)
    .select(({ fn }) => [
      'id as leaseId',
      fn<string>('unnest', ['webhookIds']).as('webhookId'),
      fn<number>('unnest', ['positions']).as('position'),
      fn<string>('unnest', ['eventKeys']).as('eventKey'),
      'createdAt',
    ]);
}

/** What the log lacks, with its columns. Each use reads all leases, so it is not for a correlated subquery. */
export function unloggedDeliveries(
  db: Db,
): AliasableExpression<Omit<RowOf<typeof DeliveryTable>, 'recordedUnder'>> {
  return (
    db
      .tables(DeliveryTable)
      .selectFrom(leasedDeliveries(db).as('leased'))
      .select(['webhookId', 'position', 'eventKey', 'createdAt'])
      .select([
        sql<number>`0`.as('attemptCount'),
        sql<DeliveryStatus>`'PENDING'::text`.as('status'),
        sql<null>`null::text`.as('firstAttempt'),
        sql<null>`null::text`.as('cancelledBecause'),
      ])
      // With `not exists`, PostgreSQL may hash the whole log rather than look each one up.
      .where(
        (eb) =>
          eb
            .selectFrom('deliveries')
            .select('deliveries.position')
            .whereRef('deliveries.webhookId', '=', 'leased.webhookId')
            .whereRef('deliveries.position', '=', 'leased.position'),
        'is',
        null,
      )
  );
}

/** Gives leased deliveries their rows in the log, unless they have them or their events have expired. */
export function logAsPending(db: Db, leased: Expression<LeasedRow>): Promise<void> {
  return db.run(sql`
    insert into deliveries (webhook_id, position, event_key, created_at)
    select webhook_id, position, event_key, created_at from ${leased} as leased
    where exists (select from published_events where key = event_key for key share)
    on conflict do nothing`);
}
