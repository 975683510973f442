import { can, type Permission } from '@countersign/access';
import {
  LookUpAccess,
  type Notification,
  type NotificationPreferences,
  type NotificationType,
} from '@countersign/contracts';
import type { EventSession, Tenant } from '@countersign/event-store';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import {
  addNotifications,
  READ_PERMISSION,
  type Recipients,
  withdrawNotifications,
} from './notification.store';
import { preferencesOf } from './preferences';

const PREFERENCE: Record<NotificationType, keyof NotificationPreferences> = {
  review_requested: 'reviewRequested',
  conflict_detected: 'conflictDetected',
  webhook_disabled: 'webhookDisabled',
};

export interface Notice extends Pick<Notification, 'type' | 'subjectType' | 'subjectId' | 'title' | 'body'> {
  /** Nobody gets two notices with the same key. */
  key: string;
  /** People by id, and everyone who holds a permission in the subject's library or organization. */
  to: { userIds?: (string | null)[]; holdersOf?: Permission; except?: string | null };
}

const MAX_TITLE_LENGTH = 200;

function shortened(title: string): string {
  const characters = [...title];
  return characters.length > MAX_TITLE_LENGTH
    ? `${characters.slice(0, MAX_TITLE_LENGTH - 1).join('')}…`
    : title;
}

/** Fills inboxes inside the transaction that gave the cause. */
@Injectable()
export class Notifier {
  constructor(private readonly services: ServiceClient) {}

  /** Answers with the number of notifications that it added. */
  async notify(
    events: EventSession,
    { organizationId, libraryId }: Tenant,
    notices: Notice[],
  ): Promise<number> {
    if (notices.length === 0) return 0;
    const members = Object.entries(await this.services.ask(LookUpAccess, { organizationId }));
    const preferences = await preferencesOf(
      events.db,
      organizationId,
      members.map(([userId]) => userId),
    );

    const rows = notices.flatMap(({ to, key, type, subjectType, subjectId, title, body }) =>
      members
        .filter(([userId, access], index) => {
          const isAddressed =
            to.userIds?.includes(userId) || (to.holdersOf && can(access, to.holdersOf, libraryId));
          return (
            isAddressed &&
            can(access, READ_PERMISSION[subjectType], libraryId) &&
            userId !== to.except &&
            preferences[index]?.[PREFERENCE[type]]
          );
        })
        .map(([userId]) => ({
          id: uuid(),
          organizationId,
          libraryId,
          userId,
          noticeKey: key,
          type,
          subjectType,
          subjectId,
          title: shortened(title),
          body,
          createdAt: events.now,
        })),
    );
    return addNotifications(events.db, rows);
  }

  /** Marks what was said about a subject as read, and frees its keys for the next time, except where it still applies. */
  withdraw(events: EventSession, subjectId: string, except?: Recipients): Promise<void> {
    return withdrawNotifications(events, subjectId, except);
  }
}
