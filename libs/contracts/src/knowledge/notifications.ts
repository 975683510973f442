import { command, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';

const type = choice('NotificationType', ['review_requested', 'conflict_detected', 'webhook_disabled']);
const subjectType = choice('NotificationSubject', ['change_order', 'decision', 'conflict', 'webhook']);

export type NotificationType = ValueOf<typeof type>;
export type NotificationSubject = ValueOf<typeof subjectType>;

export class Notification {
  @Field(id) id!: string;
  @Field(nullable(id), { rest: 'project_id' }) libraryId!: string | null;
  @Field(type) type!: NotificationType;
  @Field(subjectType) subjectType!: NotificationSubject;
  @Field(id) subjectId!: string;
  @Field(text()) title!: string;
  @Field(text()) body!: string;
  @Field(time) createdAt!: string;
  @Field(nullable(time)) readAt!: string | null;
}

const ownInbox = { permission: 'org:notifications:read', on: 'libraries' } as const;

export class ListNotifications extends paged(
  query('content.notifications.list', {
    summary: 'Lists the caller’s notifications, newest first.',
    ...ownInbox,
    answer: page(Notification, 'notifications'),
  }),
) {
  @Optional(flag) unread?: boolean;
  @Optional(type) type?: NotificationType;
}

export class MarkNotifications extends command('content.notifications.mark', {
  summary: 'Marks the caller’s notifications as read or unread, and answers with how many changed.',
  ...ownInbox,
  answer: integer(),
}) {
  @Optional(list(id), { description: 'All of them by default.' }) ids?: string[];
  @Field(flag) read!: boolean;
}

export class NotificationPreferences {
  @Field(flag) reviewRequested!: boolean;
  @Field(flag) conflictDetected!: boolean;
  @Field(flag) webhookDisabled!: boolean;
}

const preferences = object(NotificationPreferences);
const setting = nullable(flag);

export class GetNotificationPreferences extends query('content.notifications.preferences', {
  summary: 'Says which notifications the caller gets.',
  ...ownInbox,
  answer: preferences,
}) {}

export class SetNotificationPreferences extends command('content.notifications.set-preferences', {
  summary: 'Chooses which notifications the caller gets. Null returns to the organization’s default.',
  ...ownInbox,
  answer: preferences,
}) {
  @Optional(setting) reviewRequested?: boolean | null;
  @Optional(setting) conflictDetected?: boolean | null;
  @Optional(setting) webhookDisabled?: boolean | null;
}

export class GetNotificationDefaults extends query('content.notifications.defaults', {
  summary: 'Says which notifications people get unless they choose otherwise.',
  ...ownInbox,
  answer: preferences,
}) {}

export class SetNotificationDefaults extends command('content.notifications.set-defaults', {
  summary: 'Chooses which notifications people get unless they choose otherwise.',
  permission: 'org:notifications:manage',
  on: 'organization',
  answer: preferences,
}) {
  @Optional(flag) reviewRequested?: boolean;
  @Optional(flag) conflictDetected?: boolean;
  @Optional(flag) webhookDisabled?: boolean;
}

export class NotifyAboutWebhook extends command('content.notifications.about-webhook', {
  summary: 'Tells those who manage a webhook that it was disabled, and answers with how many were told.',
  permission: 'service',
  answer: integer(),
}) {
  @Field(id) organizationId!: string;
  @Field(nullable(id)) libraryId!: string | null;
  @Field(id) webhookId!: string;
  @Field(text()) webhookName!: string;
  @Field(text()) reason!: string;
  @Field(text({ min: 1, max: 200 }), { description: 'A repeat of it tells nobody twice.' }) noticeId!: string;
}
