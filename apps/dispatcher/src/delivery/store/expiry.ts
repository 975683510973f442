import { anyId, type Db } from '@countersign/database';
import {
  AttemptCountTable,
  DeliveryTable,
  LaterAttemptTable,
  QueueTable,
  ResentMessageTable,
} from './delivery.tables';
import { advanceOrderingKeys } from './queue';

/**
 * Deletes webhooks' deliveries up to a position, and gives how many of them still waited. Needs the organization's lock.
 * Their events must be deleted first, so that an attempt under way cannot bring one back.
 */
export async function purgeDeliveries(db: Db, webhookIds: string[], lastPosition: number): Promise<number> {
  const theirs = anyId(webhookIds);
  await db
    .deleteFrom(DeliveryTable)
    .where('webhookId', '=', theirs)
    .where('position', '<=', lastPosition)
    .execute();
  await db
    .deleteFrom(LaterAttemptTable)
    .where('webhookId', '=', theirs)
    .where('position', '<=', lastPosition)
    .execute();
  await db
    .deleteFrom(ResentMessageTable)
    .where('webhookId', '=', theirs)
    .where('position', '<=', lastPosition)
    .execute();
  const abandoned = await db
    .deleteFrom(QueueTable)
    .where('webhookId', '=', theirs)
    .where('position', '<=', lastPosition)
    .returning(['webhookId', 'subjectId'])
    .execute();
  await advanceOrderingKeys(db, abandoned);
  return abandoned.length;
}

export async function purgeAttemptCounts(db: Db, before: string): Promise<void> {
  await db.deleteFrom(AttemptCountTable).where('minute', '<', before).execute();
}
