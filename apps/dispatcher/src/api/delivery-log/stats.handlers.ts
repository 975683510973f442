import { type DeliveryStats, GetDeliveryStats, notFound } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { attemptsOver, countQueued } from '../../delivery/store/statistics';
import { WebhookTable } from '../../subscriptions/webhooks/webhook.view';
import { withinReach } from '../reach';

@Injectable()
export class StatsHandlers {
  constructor(private readonly clock: Clock) {}

  @Handles(GetDeliveryStats)
  async stats(
    { webhookId, interval = 'hour', count = 24 }: GetDeliveryStats,
    context: QueryContext,
  ): Promise<DeliveryStats> {
    const { db } = context;
    const readable = db
      .selectFrom(WebhookTable)
      .select('id')
      .where((eb) => withinReach(context, 'webhooks.read', eb.ref('organizationId'), eb.ref('libraryId')))
      .where((eb) => eb.not('isArchived'));
    const chosen = await (webhookId ? readable.where('id', '=', webhookId) : readable).execute();
    if (webhookId && chosen.length === 0) throw notFound('webhook', webhookId);

    const ids = chosen.map(({ id }) => id);
    const buckets = await attemptsOver(db, ids, { interval, count, now: this.clock.now().getTime() });
    const total = (of: 'succeeded' | 'failed'): number =>
      buckets.reduce((sum, bucket) => sum + bucket[of], 0);
    return {
      succeeded: total('succeeded'),
      failed: total('failed'),
      waiting: await countQueued(db, ids),
      buckets,
    };
  }
}
