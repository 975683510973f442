import { type Db, sql } from '@countersign/database';
import { DeliveryTable, QueueTable } from './delivery.tables';
import { leasedDeliveries, logAsPending } from './unlogged';

/** Fails all that waits for a webhook, in the queue or in any replica's memory. Needs the organization's lock. */
export async function cancelWaiting(db: Db, webhookId: string, reason: string): Promise<void> {
  const leased = db.tables().selectFrom(leasedDeliveries(db).as('leased')).where('webhookId', '=', webhookId);
  const waiting = db
    .selectFrom(QueueTable)
    .select('position')
    .where('webhookId', '=', webhookId)
    .unionAll(leased.select('position'));
  await logAsPending(db, leased.selectAll());
  await db
    .updateTable(DeliveryTable)
    .set({ status: 'FAILED', cancelledBecause: reason })
    .where('webhookId', '=', webhookId)
    .where('status', 'in', ['PENDING', 'RETRYING'])
    .where('position', '=', sql<number>`any(array${waiting})`)
    .execute();
  await db.deleteFrom(QueueTable).where('webhookId', '=', webhookId).execute();
}
