import {
  GetNotificationDefaults,
  GetNotificationPreferences,
  ListNotifications,
  MarkNotifications,
  type Notification,
  type NotificationPreferences,
  NotifyAboutWebhook,
  type Page,
  SetNotificationDefaults,
  SetNotificationPreferences,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginateSql, sql, type Sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { Notifier, READ_PERMISSION } from './notifier';
import { choose, preferencesOf } from './preferences';

/** Notifications about the organization as a whole show whichever library is named. */
function inboxOf(context: QueryContext): Sql {
  const { organizationId, userId } = context.caller;
  const readable = Object.entries(READ_PERMISSION).map(([subjectType, permission]) => {
    const libraryIds = context.libraryIds.filter((id) => context.can(permission, id));
    return sql`subject_type = ${subjectType}
      and (library_id = any(${libraryIds}::uuid[]) or library_id is null and ${context.can(permission, null)})`;
  });
  return allOf(
    sql`organization_id = ${organizationId} and user_id = ${userId}`,
    sql.join(readable, sql` or `),
  );
}

async function applyingTo(
  userId: string | null,
  { db, caller }: QueryContext,
): Promise<NotificationPreferences> {
  return (await preferencesOf(db, caller.organizationId, [userId]))[0] as NotificationPreferences;
}

@Injectable()
export class NotificationHandlers {
  constructor(private readonly notifier: Notifier) {}

  @Handles(ListNotifications)
  list(query: ListNotifications, context: QueryContext): Promise<Page<Notification>> {
    const where = allOf(
      inboxOf(context),
      query.type && sql`type = ${query.type}`,
      query.unread !== undefined && sql`(read_at is null) = ${query.unread}`,
    );
    return paginateSql<Notification>(
      context.db,
      { from: sql`notifications`, where, newestFirst: true },
      query,
    );
  }

  @Handles(MarkNotifications)
  async mark({ ids, read }: MarkNotifications, context: CommandContext): Promise<number> {
    const where = allOf(
      inboxOf(context),
      ids && sql`id = any(${ids}::uuid[])`,
      sql`(read_at is null) = ${read}`,
    );
    const readAt = read ? context.events.now : null;
    return (
      await context.db.rows(sql`update notifications set read_at = ${readAt} where ${where} returning id`)
    ).length;
  }

  @Handles(GetNotificationPreferences)
  preferences(_query: GetNotificationPreferences, context: QueryContext): Promise<NotificationPreferences> {
    return applyingTo(context.caller.userId, context);
  }

  @Handles(SetNotificationPreferences)
  async setPreferences(
    choices: SetNotificationPreferences,
    context: CommandContext,
  ): Promise<NotificationPreferences> {
    const { organizationId, userId } = context.caller;
    await choose(context.events, organizationId, userId, choices);
    return applyingTo(userId, context);
  }

  @Handles(GetNotificationDefaults)
  defaults(_query: GetNotificationDefaults, context: QueryContext): Promise<NotificationPreferences> {
    return applyingTo(null, context);
  }

  @Handles(SetNotificationDefaults)
  async setDefaults(
    choices: SetNotificationDefaults,
    context: CommandContext,
  ): Promise<NotificationPreferences> {
    await choose(context.events, context.caller.organizationId, null, choices);
    return applyingTo(null, context);
  }

  @Handles(NotifyAboutWebhook)
  aboutWebhook(notice: NotifyAboutWebhook, { events }: CommandContext): Promise<number> {
    return this.notifier.notify(
      events,
      { organizationId: notice.organizationId, libraryId: notice.libraryId ?? null },
      [
        {
          key: `webhook ${notice.noticeId}`,
          to: { holdersOf: 'webhooks.manage' },
          type: 'webhook_disabled',
          subjectType: 'webhook',
          subjectId: notice.webhookId,
          title: `Webhook disabled: ${notice.webhookName}`,
          body: notice.reason,
        },
      ],
    );
  }
}
