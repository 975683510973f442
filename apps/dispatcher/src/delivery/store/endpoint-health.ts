import { anyId, type Db, unnest } from '@countersign/database';
import { EndpointTable } from '../../subscriptions/cache/endpoint.tables';
import { type Health, healthAfter } from '../scheduler/health';
import type { Outcome } from '../scheduler/scheduler-store';

const TIMES = ['failingSince', 'failingUntil', 'pausedUntil', 'throttledUntil'] as const;

type Times<Value> = Record<(typeof TIMES)[number], Value | null>;

function convert<From, To>(times: Times<From>, to: (time: From) => To): Times<To> {
  return Object.fromEntries(
    TIMES.map((name) => [name, times[name] === null ? null : to(times[name])]),
  ) as Times<To>;
}

/** Applies attempts to their endpoints' health, and gives whether any is now to be disabled. A healthy one costs no write. */
export async function updateHealth(
  db: Db,
  outcomes: Outcome[],
  now: number,
  disableAfterMs: number,
): Promise<boolean> {
  const byWebhook = Map.groupBy(outcomes, ({ endpoint }) => endpoint.id);
  const failed = outcomes.filter(({ attempt }) => attempt.failure).map(({ endpoint }) => endpoint.id);
  const stored = await db
    .selectFrom(EndpointTable)
    .select(['webhookId', 'verdict', ...TIMES])
    .where((eb) =>
      eb('webhookId', '=', anyId(failed)).or(
        eb('webhookId', '=', anyId([...byWebhook.keys()])).and('failingSince', 'is not', null),
      ),
    )
    .orderBy('webhookId')
    .forNoKeyUpdate()
    .execute();
  if (stored.length === 0) return false;

  const rows = stored.map(({ webhookId, verdict, ...times }) => {
    const health = (byWebhook.get(webhookId) ?? []).reduce<Health>(
      (before, outcome) => healthAfter(before, outcome, now, disableAfterMs),
      { verdict, ...convert(times, Date.parse) },
    );
    return {
      id: webhookId,
      verdict: health.verdict,
      ...convert(health, (time: number) => new Date(time).toISOString()),
    };
  });
  const time = 'timestamptz';
  await db
    .updateTable(EndpointTable)
    .from(
      unnest(rows, {
        id: 'uuid',
        verdict: 'text',
        failingSince: time,
        failingUntil: time,
        pausedUntil: time,
        throttledUntil: time,
      }).as('health'),
    )
    .set(({ ref }) => ({
      verdict: ref('health.verdict'),
      failingSince: ref('health.failingSince'),
      failingUntil: ref('health.failingUntil'),
      pausedUntil: ref('health.pausedUntil'),
      throttledUntil: ref('health.throttledUntil'),
    }))
    .whereRef('webhookId', '=', 'health.id')
    .execute();
  return rows.some(({ verdict }) => verdict !== null);
}

/** For a webhook that was enabled again, or that has a new URL. */
export async function resetHealth(db: Db, webhookId: string): Promise<void> {
  await db
    .updateTable(EndpointTable)
    .set({ failingSince: null, failingUntil: null, pausedUntil: null, verdict: null })
    .where('webhookId', '=', webhookId)
    .execute();
}
