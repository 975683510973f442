import { NotifyAboutWebhook } from '@countersign/contracts';
import { Db, migration, sql } from '@countersign/database';
import { EventStore } from '@countersign/event-store';
import { ServiceClient } from '@countersign/messaging';
import { log, SETTINGS, WorkLoop } from '@countersign/service';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { cancelWaiting } from '../queue';
import { Directory } from '../../subscriptions/directory/directory';
import { isActive } from '../../subscriptions/directory/endpoint';
import type { Verdict } from '../../subscriptions/webhooks/webhook';
import { webhooks } from '../../subscriptions/webhooks/webhook.view';

const POLL_MS = 5000;

export const noticesTable = migration(
  '0001-notices',
  'create table unsent_notices (id uuid primary key, webhook_id uuid not null, reason text not null)',
);

function spanOf(seconds: number): string {
  return seconds % 3600 === 0 && seconds > 3600 ? `${seconds / 3600} hours` : `${seconds} seconds`;
}

/** Disables the endpoints that attempts have condemned, and tells their admins. Both steps survive a crash. */
@Injectable()
export class Warden implements OnApplicationBootstrap, OnModuleDestroy {
  readonly disableAfterSeconds = SETTINGS.webhookDisableAfterSeconds.read();
  private readonly disabling = new WorkLoop('disabling webhooks', () => this.disableCondemned());
  private readonly notifying = new WorkLoop('telling admins of disabled webhooks', () => this.notify());

  constructor(
    private readonly db: Db,
    private readonly store: EventStore,
    private readonly directory: Directory,
    private readonly services: ServiceClient,
  ) {}

  onApplicationBootstrap(): void {
    this.disabling.start();
    this.notifying.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.disabling.stop(), this.notifying.stop()]);
  }

  wake(): void {
    this.disabling.wake();
  }

  private async disableCondemned(): Promise<number> {
    const next = await this.db.row<{ webhookId: string }>(
      sql`select webhook_id from endpoints where verdict is not null limit 1`,
    );
    if (!next) return POLL_MS;
    await this.disable(next.webhookId);
    return 0;
  }

  private disable(id: string): Promise<void> {
    return this.store.transact({ requestId: uuid(), actorId: null }, async (events) => {
      const { db } = events;
      const webhook = await events.load(webhooks, id);
      const roster = webhook && (await this.directory.lockOne(db, webhook.organizationId));
      const row = await db.row<{ verdict: Verdict | null }>(
        sql`select verdict from endpoints where webhook_id = ${id}`,
      );
      const reason = row?.verdict;
      if (roster && reason && isActive(webhook)) {
        const words =
          reason === 'gone'
            ? 'It answered 410 Gone.'
            : `Every attempt failed for ${spanOf(this.disableAfterSeconds)}.`;
        await events.change(webhooks, id, () => [{ type: 'WebhookDisabled', reason }]);
        await cancelWaiting(db, id, `The webhook was disabled. ${words}`);
        await db.run(sql`insert into unsent_notices values (${events.changeId}, ${id}, ${words})`);
        await this.directory.touchEndpoint(db, roster, id);
        events.afterCommit(() => {
          log.warn({ webhookId: id, reason }, 'a webhook was disabled');
          this.notifying.wake();
        });
      }
      await db.run(sql`update endpoints set verdict = null where webhook_id = ${id}`);
    });
  }

  private async notify(): Promise<number> {
    const notices = await this.db.rows<NotifyAboutWebhook>(sql`
      select notice.id as notice_id, reason, webhook_id, name as webhook_name, organization_id, library_id
      from unsent_notices as notice join webhooks on webhooks.id = webhook_id order by notice.id limit 100`);
    const results = await Promise.allSettled(
      notices.map(async (notice) => {
        await this.services.ask(NotifyAboutWebhook, notice);
        await this.db.run(sql`delete from unsent_notices where id = ${notice.noticeId}`);
      }),
    );
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return notices.length > 0 ? 0 : POLL_MS;
  }
}
