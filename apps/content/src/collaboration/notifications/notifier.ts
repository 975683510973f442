import { can, type Permission } from '@countersign/access';
import {
  LookUpAccess,
  type Notification,
  type NotificationPreferences,
  type NotificationSubject,
  type NotificationType,
} from '@countersign/contracts';
import { jsonb, sql } from '@countersign/database';
import type { EventSession, Tenant } from '@countersign/event-store';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { preferencesOf } from './preferences';

/** A notification quotes its subject, so it shows only while its holder may read that. */
export const READ_PERMISSION: Record<NotificationSubject, Permission> = {
  change_order: 'change_orders.read',
  decision: 'org:decisions:read',
  conflict: 'org:conflicts:read',
  webhook: 'webhooks.read',
};

const PREFERENCE: Record<NotificationType, keyof NotificationPreferences> = {
  review_requested: 'reviewRequested',
  conflict_detected: 'conflictDetected',
  webhook_disabled: 'webhookDisabled',
};

export interface Notice extends Pick<Notification, 'type' | 'subjectType' | 'subjectId' | 'title' | 'body'> {
  /** Nobody gets two notices with the same key. */
  key: string;
  /** People by id, and everyone who holds a permission at the place. */
  to: { userIds?: (string | null)[]; holdersOf?: Permission; except?: string | null };
}

const MAX_TITLE_LENGTH = 200;

function shortened(title: string): string {
  const characters = [...title];
  return characters.length > MAX_TITLE_LENGTH
    ? `${characters.slice(0, MAX_TITLE_LENGTH - 1).join('')}…`
    : title;
}

/** Fills inboxes inside the transaction that gave the cause. An inbox is delivered mail: plain rows, not events. */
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
    const wishes = await preferencesOf(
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
            wishes[index]?.[PREFERENCE[type]]
          );
        })
        .map(([userId]) => ({
          id: uuid(),
          organization_id: organizationId,
          library_id: libraryId,
          user_id: userId,
          notice_key: key,
          type,
          subject_type: subjectType,
          subject_id: subjectId,
          title: shortened(title),
          body,
          created_at: events.now,
        })),
    );
    const added = await events.db.rows(sql`
      insert into notifications select * from jsonb_populate_recordset(null::notifications, ${jsonb(rows)})
      on conflict do nothing returning id`);
    return added.length;
  }

  /** Marks what was said about a subject as read, and frees its keys for the next time, except where it still stands. */
  withdraw(
    events: EventSession,
    subjectId: string,
    standing?: { key: string; userIds: string[] },
  ): Promise<void> {
    const stands = standing
      ? sql`notice_key = ${standing.key} and user_id = any(${standing.userIds}::uuid[])`
      : sql`false`;
    return events.db.run(sql`
      update notifications set read_at = coalesce(read_at, ${events.now}), notice_key = null
      where subject_id = ${subjectId} and notice_key is not null and not (${stands})`);
  }
}
