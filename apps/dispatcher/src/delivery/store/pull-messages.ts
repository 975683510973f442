import { type Db, sql } from '@countersign/database';
import type { LoggedEvent } from '../../events/event';
import { pageWithEvents } from '../../events/event-log';
import { EndpointTable } from '../../subscriptions/cache/endpoint.tables';
import { DeliveryTable } from './delivery.tables';

/** The positions that one answer covered. Acknowledging it touches no others, such as ones replayed since. */
export interface PositionRange {
  after: number;
  to: number;
}

export function acknowledge(db: Db, webhookId: string, { after, to }: PositionRange): Promise<void> {
  return db.run(sql`
    with acknowledged as (
      update deliveries set status = 'DELIVERED'
      where webhook_id = ${webhookId} and position > ${after} and position <= ${to} and status = 'PENDING' returning position
    ), counted as (
      insert into attempt_counts as stored select ${webhookId}, date_trunc('minute', now()), count(*), 0 from acknowledged
      having count(*) > 0
      on conflict (webhook_id, minute) do update set succeeded = stored.succeeded + excluded.succeeded
    )
    update endpoints set pulled_to = (select max(position) from acknowledged)
    where webhook_id = ${webhookId} and pulled_to >= ${after} and pulled_to < (select max(position) from acknowledged)`);
}

/** Lets a pull without a cursor find deliveries that were made pending again. */
export function rewind(db: Db, webhookId: string, position: number): Promise<void> {
  return db.run(
    sql`update endpoints set pulled_to = least(pulled_to, ${position - 1}) where webhook_id = ${webhookId}`,
  );
}

export async function acknowledgedUpTo(db: Db, webhookId: string): Promise<number> {
  const { pulledTo } = await db
    .selectFrom(EndpointTable)
    .select('pulledTo')
    .where('webhookId', '=', webhookId)
    .executeTakeFirstOrThrow();
  return pulledTo;
}

export async function messagesAfter(
  db: Db,
  webhookId: string,
  { after, limit, onlyPending }: { after: number; limit: number; onlyPending: boolean },
): Promise<{ rows: { position: number; event: LoggedEvent }[]; hasMore: boolean }> {
  const rows = await db
    .selectFrom(DeliveryTable)
    .select(['position', 'eventKey'])
    .where('webhookId', '=', webhookId)
    .where('position', '>', after)
    .$if(onlyPending, (query) => query.where('status', '=', 'PENDING'))
    .orderBy('position')
    .limit(limit + 1)
    .execute();
  return pageWithEvents(db, rows, limit);
}
