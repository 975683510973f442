import type { NotificationSubject, NotificationType } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

/** An inbox is delivered mail: plain rows, not events. */
export const NotificationTable = defineEntity({
  name: 'Notification',
  tableName: 'notifications',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    userId: p.uuid(),
    /** Keeps a person from being told twice. Null once the notification is withdrawn. */
    noticeKey: p.text().nullable(),
    type: p.text().$type<NotificationType>(),
    subjectType: p.text().$type<NotificationSubject>(),
    subjectId: p.uuid(),
    title: p.text(),
    body: p.text(),
    createdAt: instant(),
    readAt: instant().nullable(),
  },
  uniques: [{ properties: ['organizationId', 'userId', 'noticeKey'] }],
  indexes: [{ properties: ['organizationId', 'userId', 'id'] }, { properties: ['subjectId'] }],
});
