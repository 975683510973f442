import { PurgeWebhookHistory } from '@countersign/contracts';
import { Handles } from '@countersign/cqrs';
import { anyId, Db } from '@countersign/database';
import { BackgroundWork, Clock, log, SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { ReplayTable } from '../api/replays/replay.tables';
import { purgeAttemptCounts, purgeDeliveries } from '../delivery/store/expiry';
import { HeldEventTable, PublishedEventTable } from '../events/event.tables';
import { DeadLetterTable } from '../ingest/dead-letters';
import { OrganizationRevisionTable } from '../subscriptions/cache/endpoint.tables';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';

const BATCH_SIZE = 2000;
const PURGE_EVERY_MS = 600_000;
const DAY_MS = 86_400_000;

/** Deletes events that are older than the retention period, with their deliveries, a short transaction at a time. */
@Injectable()
export class Retention extends BackgroundWork {
  private readonly retentionMs = SETTINGS.webhookRetentionDays.read() * DAY_MS;

  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly clock: Clock,
  ) {
    super('purging old deliveries');
  }

  protected async step(): Promise<number> {
    return (await this.round()) > 0 ? 0 : PURGE_EVERY_MS;
  }

  @Handles(PurgeWebhookHistory)
  async purge(): Promise<number> {
    let total = 0;
    for (let purged; (purged = await this.round()) > 0;) total += purged;
    return total;
  }

  /** One batch for each organization. Gives the number of events deleted. */
  private async round(): Promise<number> {
    const { db } = this;
    const cutoff = new Date(this.clock.now().getTime() - this.retentionMs).toISOString();
    const organizations = await db
      .selectFrom(OrganizationRevisionTable, PublishedEventTable)
      .select('organizationId')
      .where(
        (eb) =>
          eb
            .selectFrom('published_events as oldest')
            .select('receivedAt')
            .whereRef('oldest.organizationId', '=', 'rosters.organizationId')
            .orderBy('position')
            .limit(1),
        '<',
        cutoff,
      )
      .execute();
    let purged = 0;
    for (const { organizationId } of organizations)
      purged += await db.transaction((transaction) => this.purgeBatch(transaction, organizationId, cutoff));
    if (purged > 0) return purged;

    await db.deleteFrom(DeadLetterTable).where('receivedAt', '<', cutoff).execute();
    await db.deleteFrom(ReplayTable).where('finishedAt', '<', cutoff).execute();
    await purgeAttemptCounts(db, cutoff);
    return 0;
  }

  private async purgeBatch(db: Db, organizationId: string, cutoff: string): Promise<number> {
    const { webhookIds } = await this.cache.lockOne(db, organizationId);
    const oldest = await db
      .selectFrom(PublishedEventTable)
      .select(['key', 'position', 'receivedAt'])
      .where('organizationId', '=', organizationId)
      .orderBy('position')
      .limit(BATCH_SIZE)
      .execute();
    const firstKept = oldest.findIndex(({ receivedAt }) => receivedAt >= cutoff);
    const expired = firstKept < 0 ? oldest : oldest.slice(0, firstKept);
    const last = expired.at(-1);
    if (!last) return 0;

    const keys = anyId(expired.map(({ key }) => key));
    await db.deleteFrom(PublishedEventTable).where('key', '=', keys).execute();
    await db.deleteFrom(HeldEventTable).where('key', '=', keys).execute();
    const deliveries = await purgeDeliveries(db, webhookIds, last.position);
    if (deliveries > 0) log.warn({ organizationId, deliveries }, 'deliveries expired while still waiting');
    return expired.length;
  }
}
