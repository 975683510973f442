import { anyId, type Db } from '@countersign/database';
import { NotificationTable } from '../../collaboration/notifications/notification.table';
import { ChatThreadTable } from '../chat/chat.table';

/** Deletes people's chat threads and notifications, and answers with how many there were. */
export async function deletePrivateRecords(db: Db, userIds: string[]): Promise<number> {
  const deleted = await db
    .tables(ChatThreadTable, NotificationTable)
    .with('thread', (query) =>
      query.deleteFrom('chat_threads').where('userId', '=', anyId(userIds)).returning('id'),
    )
    .with('notification', (query) =>
      query.deleteFrom('notifications').where('userId', '=', anyId(userIds)).returning('id'),
    )
    .selectFrom('thread')
    .select('id')
    .unionAll((eb) => eb.selectFrom('notification').select('notification.id'))
    .execute();
  return deleted.length;
}
