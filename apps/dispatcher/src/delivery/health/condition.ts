import { column, type Db, sql } from '@countersign/database';
import type { Attempt } from '../http/attempt';
import type { EndpointQueue } from '../scheduler/endpoint-queue';
import type { Outcome } from '../store/outcomes';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { FORMAT_RULES } from '../../subscriptions/webhooks/format-rules';
import { EndpointTable } from '../../subscriptions/cache/endpoint.tables';

export const isGone = ({ format }: Endpoint, { responseCode }: Attempt): boolean =>
  responseCode === 410 && FORMAT_RULES[format].heedsGone === true;

interface News {
  queue: EndpointQueue;
  anySucceeded: boolean;
  lastFailed: boolean;
  isGone: boolean;
}

function newsIn(outcomes: Outcome[]): News[] {
  const news = new Map<EndpointQueue, News>();
  for (const { job, attempt } of outcomes) {
    const { queue } = job;
    // What the previous URL answered says nothing of the present one.
    if (attempt.url !== queue.endpoint.url) continue;
    const before = news.get(queue);
    news.set(queue, {
      queue,
      anySucceeded: before?.anySucceeded || !attempt.failure,
      lastFailed: attempt.failure !== null,
      isGone: before?.isGone || isGone(queue.endpoint, attempt),
    });
  }
  return [...news.values()];
}

/** Notes which endpoints are failing, and gives whether any is now to be disabled. A healthy one costs no write. */
export async function storeConditions(
  db: Db,
  outcomes: Outcome[],
  disableAfterSeconds: number,
): Promise<boolean> {
  const news = newsIn(outcomes);
  if (news.length === 0) return false;
  if (news.every(({ lastFailed, isGone }) => !lastFailed && !isGone)) {
    await db.run(sql`
      update endpoints set failing_since = null, paused_until = null
      where failing_since is not null and webhook_id = any(${column(news, 'uuid', ({ queue }) => queue.id)})`);
    return false;
  }
  const probeOf = ({ queue: { breaker } }: News): string | null =>
    breaker.probeAt === null ? null : new Date(breaker.probeAt).toISOString();
  const changed = await db.rows<{ verdict: string | null }>(sql`
    update endpoints set
      failing_since = case when last_failed and any_succeeded then now() when last_failed then coalesce(failing_since, now()) end,
      paused_until = probe_at,
      verdict = case
        when is_gone then 'gone'
        when auto_disable and not any_succeeded and failing_since < now() - make_interval(secs => ${disableAfterSeconds})
          then 'failing'
        else verdict end
    from unnest(
      ${column(news, 'uuid', ({ queue }) => queue.id)},
      ${column(news, 'boolean', ({ anySucceeded }) => anySucceeded)},
      ${column(news, 'boolean', ({ lastFailed }) => lastFailed)},
      ${column(news, 'boolean', (each) => each.isGone)},
      ${column(news, 'boolean', ({ queue }) => queue.endpoint.autoDisable)},
      ${column(news, 'timestamptz', probeOf)}
    ) as news(id, any_succeeded, last_failed, is_gone, auto_disable, probe_at)
    where webhook_id = id and (last_failed or is_gone or failing_since is not null)
    returning verdict`);
  return changed.some(({ verdict }) => verdict !== null);
}

/** For a webhook that was enabled again, or that has a new URL. */
export async function resetHealth(db: Db, webhookId: string): Promise<void> {
  await db
    .updateTable(EndpointTable)
    .set({ failingSince: null, pausedUntil: null, verdict: null })
    .where('webhookId', '=', webhookId)
    .execute();
}
