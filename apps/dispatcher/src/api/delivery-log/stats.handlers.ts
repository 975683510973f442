import { type AttemptCount, type DeliveryStats, GetDeliveryStats, notFound } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, sql } from '@countersign/database';
import { withinReach } from '../../subscriptions/webhooks/reach';

export class StatsHandlers {
  @Handles(GetDeliveryStats)
  async stats(
    { webhookId, interval = 'hour', count = 24 }: GetDeliveryStats,
    context: QueryContext,
  ): Promise<DeliveryStats> {
    const { db } = context;
    const chosen = sql`select id from webhooks
      where ${allOf(withinReach(context, 'webhooks.read'), sql`not is_archived`, webhookId && sql`id = ${webhookId}`)}`;
    if (webhookId && !(await db.row(chosen))) throw notFound('webhook', webhookId);

    const [step, last] = [sql`${`1 ${interval}`}::interval`, sql`date_trunc(${interval}, now())`];
    const first = sql`${last} - ${step} * ${count - 1}::int`;
    const buckets = await db.rows<AttemptCount>(sql`
      select start, coalesce(succeeded, 0) as succeeded, coalesce(failed, 0) as failed
      from generate_series(${first}, ${last}, ${step}) as start left join (
        select date_trunc(${interval}, minute) as start, sum(succeeded) as succeeded, sum(failed) as failed
        from attempt_counts where webhook_id in (${chosen}) and minute >= ${first} group by 1
      ) as counted using (start) order by start`);
    const queue = await db.row<{ waiting: number }>(
      sql`select count(*) as waiting from queue where webhook_id in (${chosen})`,
    );
    const total = (of: 'succeeded' | 'failed'): number =>
      buckets.reduce((sum, bucket) => sum + bucket[of], 0);
    return { succeeded: total('succeeded'), failed: total('failed'), waiting: queue?.waiting ?? 0, buckets };
  }
}
