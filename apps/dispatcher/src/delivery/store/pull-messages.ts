/**
 * A pull endpoint's messages are in the order of their events' positions. One that is sent again gets a new position from
 * the same sequence, so it comes after every cursor that has been given out, and none of those acknowledges it.
 */
import { type Db, sql, type Tables, unnest } from '@countersign/database';
import type { SelectQueryBuilder } from 'kysely';
import type { LoggedEvent } from '../../events/event';
import { pageWithEvents } from '../../events/event-log';
import { EndpointTable } from '../../subscriptions/cache/endpoint.tables';
import { addAttemptCounts, minuteOf } from './attempt-counts';
import { DeliveryTable, ResentMessageTable } from './delivery.tables';
import { type Delivery, KEY_COLUMNS, rowOf } from './queue';

/** The pull positions that one answer covered. */
export interface PositionRange {
  after: number;
  to: number;
}

interface Message {
  pullPosition: number;
  position: number;
  eventKey: string;
}

interface Window {
  after: number;
  to?: number;
  limit?: number;
  onlyPending: boolean;
}

function messagesIn(
  db: Db,
  webhookId: string,
  { after, to = Number.MAX_SAFE_INTEGER, limit, onlyPending }: Window,
): SelectQueryBuilder<Tables<typeof DeliveryTable> & { message: Message }, 'message', Message> {
  const theirs = db
    .selectFrom(DeliveryTable, ResentMessageTable)
    .select(['deliveries.position', 'eventKey'])
    .where('deliveries.webhookId', '=', webhookId)
    .$if(onlyPending, (query) => query.where('status', '=', 'PENDING'))
    .limit(limit ?? null);
  const sentOnce = theirs
    .select('deliveries.position as pullPosition')
    .where((eb) => eb.between('deliveries.position', after + 1, to))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('resent_messages as resent')
            .where('resent.webhookId', '=', webhookId)
            .whereRef('resent.position', '=', 'deliveries.position'),
        ),
      ),
    )
    .orderBy('deliveries.position');
  const sentAgain = theirs
    .innerJoin('resent_messages as resent', (join) =>
      join.on('resent.webhookId', '=', webhookId).onRef('resent.position', '=', 'deliveries.position'),
    )
    .select('pullPosition')
    .where((eb) => eb.between('pullPosition', after + 1, to))
    .orderBy('pullPosition');

  const tables = db.tables(DeliveryTable);
  const both = tables
    .selectFrom(sentOnce.as('once'))
    .selectAll()
    .unionAll(tables.selectFrom(sentAgain.as('again')).selectAll());
  return tables.selectFrom(both.as('message')).selectAll();
}

export async function messagesAfter(
  db: Db,
  webhookId: string,
  window: Window & { limit: number },
): Promise<{ rows: { pullPosition: number; event: LoggedEvent }[]; hasMore: boolean }> {
  const limit = window.limit + 1;
  const rows = await messagesIn(db, webhookId, { ...window, limit })
    .orderBy('pullPosition')
    .limit(limit)
    .execute();
  return pageWithEvents(db, rows, window.limit);
}

export function acknowledge(pool: Db, webhookId: string, range: PositionRange, now: Date): Promise<void> {
  return pool.transaction(async (db) => {
    const acknowledged = await db
      .updateTable(DeliveryTable)
      .from(messagesIn(db, webhookId, { ...range, onlyPending: true }).as('message'))
      .set({ status: 'DELIVERED' })
      .where('webhookId', '=', webhookId)
      .whereRef('deliveries.position', '=', 'message.position')
      .where('status', '=', 'PENDING')
      .returning('pullPosition')
      .execute();
    if (acknowledged.length === 0) return;

    const last = acknowledged.reduce((most, { pullPosition }) => Math.max(most, pullPosition), 0);
    await db
      .updateTable(EndpointTable)
      .set({ pulledTo: last })
      .where('webhookId', '=', webhookId)
      .where((eb) => eb.between('pulledTo', range.after, last))
      .execute();
    await addAttemptCounts(db, [
      { webhookId, minute: minuteOf(now.toISOString()), succeeded: acknowledged.length, failed: 0 },
    ]);
  });
}

export async function acknowledgedUpTo(db: Db, webhookId: string): Promise<number> {
  const endpoint = db.selectFrom(EndpointTable).select('pulledTo').where('webhookId', '=', webhookId);
  return (await endpoint.executeTakeFirstOrThrow()).pulledTo;
}

/** Needs the organization's lock, under which positions rise in the order of commits. */
export async function resendToPull(db: Db, deliveries: Delivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  await db
    .insertInto(ResentMessageTable)
    .columns(['webhookId', 'position', 'pullPosition'])
    .expression(
      sql`select *, nextval('event_positions') from ${unnest(deliveries.map(rowOf), KEY_COLUMNS)} as delivery`,
    )
    .onConflict((conflict) =>
      conflict
        .columns(['webhookId', 'position'])
        .doUpdateSet((eb) => ({ pullPosition: eb.ref('excluded.pullPosition') })),
    )
    .execute();
}
