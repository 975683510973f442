import { anyId, column, type Db, sql, unnest } from '@countersign/database';
import type { Expression } from 'kysely';
import { LEASE_MS, type LeasedDelivery } from '../scheduler/scheduler-store';
import { LeaseTable } from './delivery.tables';
import { COLUMNS, type Delivery, NOW, rowOf, UNFINISHED } from './queue';
import { leasedDeliveries, type LeasedRow, logAsPending } from './unlogged';

const ENDED_AT_ONCE = 100;

export const LEASE_END = sql<string>`clock_timestamp() + make_interval(secs => ${sql.lit(LEASE_MS / 1000)})`;

/** One row covers a whole batch, so no delivery is written to lease it. */
export async function storeLease(db: Db, id: string, deliveries: Delivery[]): Promise<void> {
  await db
    .insertInto(LeaseTable)
    .values({
      id,
      expiresAt: LEASE_END,
      webhookIds: column(deliveries, 'uuid', ({ endpoint }) => endpoint.id),
      positions: column(deliveries, 'bigint', ({ event }) => event.position),
      eventKeys: column(deliveries, 'uuid', ({ event }) => event.key),
    })
    .execute();
}

export async function renewLeases(db: Db, inUse: string[], finished: string[]): Promise<string[]> {
  const renewed = await db
    .tables(LeaseTable)
    .with('finished', (tables) => tables.deleteFrom('leases').where('id', '=', anyId(finished)))
    .updateTable('leases')
    .set({ expiresAt: LEASE_END })
    .where('id', '=', anyId(inUse))
    .returning('id')
    .execute();
  return renewed.map(({ id }) => id);
}

/** Of these leases, those that have not been ended, with the time at which each was made. They cannot end until the transaction does. */
export async function keepLeases(db: Db, ids: string[]): Promise<Map<string, string>> {
  const leases = await db
    .selectFrom(LeaseTable)
    .select(['id', 'createdAt'])
    .where('id', '=', anyId([...new Set(ids)]))
    .forKeyShare()
    .execute();
  return new Map(leases.map(({ id, createdAt }) => [id, createdAt]));
}

export async function endLeases(pool: Db, ids: string[]): Promise<void> {
  const ending = (db: Db, { isLocked = false } = {}): Promise<{ id: string }[]> =>
    db
      .selectFrom(LeaseTable)
      .select('id')
      .where((eb) => eb('id', '=', anyId(ids)).or('expiresAt', '<', NOW))
      .limit(ENDED_AT_ONCE)
      .$if(isLocked, (query) => query.forUpdate().skipLocked())
      .execute();

  for (let hasEnded = true; hasEnded && (await ending(pool)).length > 0;) {
    hasEnded = await pool.transaction(async (db) => {
      const locked = (await ending(db, { isLocked: true })).map(({ id }) => id);
      await unlease(
        db,
        db
          .tables()
          .selectFrom(leasedDeliveries(db).as('leased'))
          .selectAll()
          .where('leaseId', '=', anyId(locked)),
      );
      await db.deleteFrom(LeaseTable).where('id', '=', anyId(locked)).execute();
      return locked.length > 0;
    });
  }
}

/** Those of a lease that is gone are another replica's by now. */
export function putBack(pool: Db, deliveries: LeasedDelivery[]): Promise<void> {
  return pool.transaction(async (db) => {
    const leases = await keepLeases(
      db,
      deliveries.map(({ leaseId }) => leaseId),
    );
    const rows = deliveries.flatMap(({ leaseId, ...delivery }) => {
      const createdAt = leases.get(leaseId);
      return createdAt ? { ...rowOf(delivery), leaseId, createdAt } : [];
    });
    await unlease(db, unnest(rows, { ...COLUMNS, leaseId: 'uuid', createdAt: 'timestamptz' }));
  });
}

/** Queues the unfinished among leased deliveries. A row that the queue has under another lease, or as a retry, stays as it is. */
async function unlease(db: Db, leased: Expression<LeasedRow>): Promise<void> {
  await logAsPending(db, leased);
  await db.run(sql`
    with leased as ${leased},
    unfinished as (
      select webhook_id, position, deliveries.event_key from leased join deliveries using (webhook_id, position)
      where ${UNFINISHED} for update of deliveries
    )
    insert into queue (webhook_id, position, event_key, due_at)
    select distinct webhook_id, position, event_key, now() from unfinished
    on conflict (webhook_id, position) do update set due_at = now(), lease_id = null
    where queue.lease_id = any(array(select distinct lease_id from leased))`);
}
