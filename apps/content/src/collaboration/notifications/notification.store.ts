import type { Permission } from '@countersign/access';
import type {
  ListNotifications,
  MarkNotifications,
  Notification,
  NotificationSubject,
  Page,
} from '@countersign/contracts';
import type { CommandContext, QueryContext } from '@countersign/cqrs';
import { anyId, column, type Db, paginate, type RowOf, sql, type Tables } from '@countersign/database';
import type { EventSession } from '@countersign/event-store';
import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import { NotificationTable } from './notification.table';

/** A notification quotes its subject, so it shows only while its holder may read that. */
export const READ_PERMISSION: Record<NotificationSubject, Permission> = {
  change_order: 'change_orders.read',
  decision: 'org:decisions:read',
  conflict: 'org:conflicts:read',
  webhook: 'webhooks.read',
};

const SUBJECT_TYPES = Object.keys(READ_PERMISSION) as NotificationSubject[];

export type NewNotification = Omit<RowOf<typeof NotificationTable>, 'readAt'>;

/** The people whose notifications with one key still apply. */
export interface Recipients {
  key: string;
  userIds: string[];
}

/** Notifications about the organization as a whole show whichever library is named. */
function isInInbox(context: QueryContext): Expression<SqlBool> {
  const { organizationId, userId } = context.caller;
  const eb = expressionBuilder<Tables<typeof NotificationTable>, 'notifications'>();
  const readable = SUBJECT_TYPES.map((subjectType) => {
    const permission = READ_PERMISSION[subjectType];
    const inLibrary = eb(
      'libraryId',
      '=',
      anyId(context.libraryIds.filter((id) => context.can(permission, id))),
    );
    return eb('subjectType', '=', subjectType).and(
      context.can(permission, null) ? inLibrary.or('libraryId', 'is', null) : inLibrary,
    );
  });
  return eb.and({ organizationId, userId }).and(eb.or(readable));
}

export function listInbox(context: QueryContext, query: ListNotifications): Promise<Page<Notification>> {
  let found = context.db.selectFrom(NotificationTable).selectAll().where(isInInbox(context));
  if (query.type) found = found.where('type', '=', query.type);
  if (query.unread !== undefined) found = found.where('readAt', query.unread ? 'is' : 'is not', null);
  return paginate(context.db, found, query, { newestFirst: true });
}

/** Answers with the number that changed. */
export async function markInbox(context: CommandContext, { ids, read }: MarkNotifications): Promise<number> {
  let update = context.db
    .updateTable(NotificationTable)
    .set({ readAt: read ? context.events.now : null })
    .where(isInInbox(context))
    .where('readAt', read ? 'is' : 'is not', null);
  if (ids) update = update.where('id', '=', anyId(ids));
  return Number((await update.executeTakeFirstOrThrow()).numUpdatedRows);
}

const INSERTED_COLUMNS = [
  ['id', 'uuid'],
  ['organizationId', 'uuid'],
  ['libraryId', 'uuid'],
  ['userId', 'uuid'],
  ['noticeKey', 'text'],
  ['type', 'text'],
  ['subjectType', 'text'],
  ['subjectId', 'uuid'],
  ['title', 'text'],
  ['body', 'text'],
  ['createdAt', 'timestamptz'],
] as const;

/**
 * Skips those whose key the person has already, and answers with the number added. Each column is bound as one array,
 * since a large organization has more recipients than a statement may have parameters.
 */
export async function addNotifications(db: Db, rows: NewNotification[]): Promise<number> {
  if (rows.length === 0) return 0;
  const arrays = INSERTED_COLUMNS.map(([name, type]) => column(rows, type, (row) => row[name]));
  const { numInsertedOrUpdatedRows } = await db
    .insertInto(NotificationTable)
    .columns(INSERTED_COLUMNS.map(([name]) => name))
    .expression(sql`select * from unnest(${sql.join(arrays)})`)
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  return Number(numInsertedOrUpdatedRows);
}

export async function withdrawNotifications(
  { db, now }: EventSession,
  subjectId: string,
  except?: Recipients,
): Promise<void> {
  let update = db
    .updateTable(NotificationTable)
    .set((eb) => ({ readAt: eb.fn.coalesce('readAt', eb.val(now)), noticeKey: null }))
    .where('subjectId', '=', subjectId)
    .where('noticeKey', 'is not', null);
  if (except)
    update = update.where((eb) =>
      eb.not(eb('noticeKey', '=', except.key).and('userId', '=', anyId(except.userIds))),
    );
  await update.execute();
}
