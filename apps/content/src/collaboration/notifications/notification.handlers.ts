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
import { Injectable } from '@nestjs/common';
import { listInbox, markInbox } from './notification.store';
import { Notifier } from './notifier';
import { preferencesOf, savePreferences } from './preferences';

async function effectivePreferences(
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
    return listInbox(context, query);
  }

  @Handles(MarkNotifications)
  mark(command: MarkNotifications, context: CommandContext): Promise<number> {
    return markInbox(context, command);
  }

  @Handles(GetNotificationPreferences)
  preferences(_query: GetNotificationPreferences, context: QueryContext): Promise<NotificationPreferences> {
    return effectivePreferences(context.caller.userId, context);
  }

  @Handles(SetNotificationPreferences)
  async setPreferences(
    choices: SetNotificationPreferences,
    context: CommandContext,
  ): Promise<NotificationPreferences> {
    const { organizationId, userId } = context.caller;
    await savePreferences(context.events, organizationId, userId, choices);
    return effectivePreferences(userId, context);
  }

  @Handles(GetNotificationDefaults)
  defaults(_query: GetNotificationDefaults, context: QueryContext): Promise<NotificationPreferences> {
    return effectivePreferences(null, context);
  }

  @Handles(SetNotificationDefaults)
  async setDefaults(
    choices: SetNotificationDefaults,
    context: CommandContext,
  ): Promise<NotificationPreferences> {
    await savePreferences(context.events, context.caller.organizationId, null, choices);
    return effectivePreferences(null, context);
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
