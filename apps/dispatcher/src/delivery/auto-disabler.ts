import { NotifyAboutWebhook } from '@countersign/contracts';
import { Db } from '@countersign/database';
import { EventStore } from '@countersign/event-store';
import { ServiceClient } from '@countersign/messaging';
import { log, WorkLoop } from '@countersign/service';
import { defineEntity, p } from '@mikro-orm/core';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { cancelWaiting } from './store/cancel';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';
import { isActive } from '../subscriptions/cache/endpoint';
import { webhooks, WebhookTable } from '../subscriptions/webhooks/webhook.view';
import { EndpointTable } from '../subscriptions/cache/endpoint.tables';
import { DeliveryStore } from './store/delivery-store';

const POLL_MS = 5000;

/** Notifications of disabled webhooks that the content service has not taken yet. */
export const UnsentNoticeTable = defineEntity({
  name: 'UnsentNotice',
  tableName: 'unsent_notices',
  properties: { id: p.uuid().primary(), webhookId: p.uuid(), reason: p.text() },
});

function spanOf(seconds: number): string {
  return seconds % 3600 === 0 && seconds > 3600 ? `${seconds / 3600} hours` : `${seconds} seconds`;
}

/** Disables the endpoints that kept failing or are gone, and tells their admins. Both steps survive a crash. */
@Injectable()
export class AutoDisabler implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly disabling = new WorkLoop('disabling webhooks', () => this.disableNext());
  private readonly notifying = new WorkLoop('telling admins of disabled webhooks', () => this.notify());

  constructor(
    private readonly db: Db,
    private readonly store: EventStore,
    private readonly deliveries: DeliveryStore,
    private readonly cache: SubscriptionCache,
    private readonly services: ServiceClient,
  ) {}

  onApplicationBootstrap(): void {
    this.deliveries.watchVerdicts(() => this.disabling.wake());
    this.disabling.start();
    this.notifying.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.disabling.stop(), this.notifying.stop()]);
  }

  private async disableNext(): Promise<number> {
    const next = await this.db
      .selectFrom(EndpointTable)
      .select('webhookId')
      .where('verdict', 'is not', null)
      .limit(1)
      .executeTakeFirst();
    if (!next) return POLL_MS;
    await this.disable(next.webhookId);
    return 0;
  }

  private disable(id: string): Promise<void> {
    return this.store.transact({ requestId: uuid(), actorId: null }, async (events) => {
      const { db } = events;
      const webhook = await events.load(webhooks, id);
      const subscriptions = webhook && (await this.cache.lockOne(db, webhook.organizationId));
      const row = await db
        .selectFrom(EndpointTable)
        .select('verdict')
        .where('webhookId', '=', id)
        .executeTakeFirst();
      const reason = row?.verdict;
      if (subscriptions && reason && isActive(webhook)) {
        const words =
          reason === 'gone'
            ? 'It answered 410 Gone.'
            : `Every attempt failed for ${spanOf(this.deliveries.disableAfterSeconds)}.`;
        await events.change(webhooks, id, () => [{ type: 'WebhookDisabled', reason }]);
        await cancelWaiting(db, id, `The webhook was disabled. ${words}`);
        await db
          .insertInto(UnsentNoticeTable)
          .values({ id: events.changeId, webhookId: id, reason: words })
          .execute();
        await this.cache.touchEndpoint(db, subscriptions, id);
        events.afterCommit(() => {
          log.warn({ webhookId: id, reason }, 'a webhook was disabled');
          this.notifying.wake();
        });
      }
      await db.updateTable(EndpointTable).set({ verdict: null }).where('webhookId', '=', id).execute();
    });
  }

  private async notify(): Promise<number> {
    const notices = await this.db
      .selectFrom(UnsentNoticeTable, WebhookTable)
      .innerJoin('webhooks', 'webhooks.id', 'webhookId')
      .select([
        'unsent_notices.id as noticeId',
        'reason',
        'webhookId',
        'name as webhookName',
        'organizationId',
        'libraryId',
      ])
      .orderBy('unsent_notices.id')
      .limit(100)
      .execute();
    const results = await Promise.allSettled(
      notices.map(async (notice) => {
        await this.services.ask(NotifyAboutWebhook, notice);
        await this.db.deleteFrom(UnsentNoticeTable).where('id', '=', notice.noticeId).execute();
      }),
    );
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return notices.length > 0 ? 0 : POLL_MS;
  }
}
