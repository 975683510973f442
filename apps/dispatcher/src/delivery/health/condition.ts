import { column, type Db, sql } from '@countersign/database';
import type { Attempt } from '../attempt';
import type { Lane } from '../lane';
import type { Outcome } from '../outcomes';
import type { Endpoint } from '../../subscriptions/directory/endpoint';
import { FORMATS } from '../http/formats/formats';

export const isGone = ({ format }: Endpoint, { responseCode }: Attempt): boolean =>
  responseCode === 410 && FORMATS[format].heedsGone === true;

interface News {
  lane: Lane;
  anySucceeded: boolean;
  lastFailed: boolean;
  isGone: boolean;
}

function newsIn(outcomes: Outcome[]): News[] {
  const news = new Map<Lane, News>();
  for (const { job, attempt } of outcomes) {
    const { lane } = job;
    // What the previous URL answered says nothing of the present one.
    if (attempt.url !== lane.endpoint.url) continue;
    const before = news.get(lane);
    news.set(lane, {
      lane,
      anySucceeded: before?.anySucceeded || !attempt.failure,
      lastFailed: attempt.failure !== null,
      isGone: before?.isGone || isGone(lane.endpoint, attempt),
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
      where failing_since is not null and webhook_id = any(${column(news, 'uuid', ({ lane }) => lane.id)})`);
    return false;
  }
  const probeOf = ({ lane: { breaker } }: News): string | null =>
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
      ${column(news, 'uuid', ({ lane }) => lane.id)},
      ${column(news, 'boolean', ({ anySucceeded }) => anySucceeded)},
      ${column(news, 'boolean', ({ lastFailed }) => lastFailed)},
      ${column(news, 'boolean', (each) => each.isGone)},
      ${column(news, 'boolean', ({ lane }) => lane.endpoint.autoDisable)},
      ${column(news, 'timestamptz', probeOf)}
    ) as news(id, any_succeeded, last_failed, is_gone, auto_disable, probe_at)
    where webhook_id = id and (last_failed or is_gone or failing_since is not null)
    returning verdict`);
  return changed.some(({ verdict }) => verdict !== null);
}
