import { anyId, type Db, sql, unnest } from '@countersign/database';
import type { LoggedEvent } from '../../events/event';
import { SIZE } from '../../events/event-log';
import type { Claim, ClaimedDelivery, ClaimRequest, ClaimResult } from '../scheduler/scheduler-store';
import { hasSharedLimit, ratesOf, SharedLimits } from '../scheduler/shared-limits';
import { QueueTable, RateBucketTable } from './delivery.tables';
import { LEASE_END } from './leases';
import { msBetween, NOW, queueRowsFor } from './queue';

type ByWebhook = Map<string, ClaimedDelivery[]>;

const CLOCK = sql<string>`clock_timestamp()`;

export async function claim(db: Db, wanted: Claim): Promise<ClaimResult[]> {
  const { claimed, limits } = wanted.requests.some(hasSharedLimit)
    ? await db.transaction((transaction) => claimWithinLimits(transaction, wanted))
    : { claimed: await claimDue(db, wanted), limits: undefined };

  const deliveriesOf = ({ endpoint }: ClaimRequest): ClaimedDelivery[] => claimed.get(endpoint.id) ?? [];
  const isFilled = (request: ClaimRequest): boolean => deliveriesOf(request).length === request.count;
  const dueInMs = await nextDueOf(
    db,
    wanted.requests.filter((request) => !isFilled(request)),
  );
  return wanted.requests.map((request) => ({
    deliveries: deliveriesOf(request),
    dueInMs: isFilled(request) ? 0 : (dueInMs.get(request.endpoint.id) ?? null),
    limitedForMs: limits?.limitedForMs(request) ?? 0,
  }));
}

/** Leases due deliveries, each endpoint's first before any endpoint's second, until `maxBytes` is reached. */
async function claimDue(db: Db, { leaseId, requests, maxBytes, onlyUntried }: Claim): Promise<ByWebhook> {
  const wanted = requests
    .filter(({ count }) => count > 0)
    .map(({ endpoint: { id }, count }, turn) => ({ id, count, turn }));
  if (wanted.length === 0) return new Map();
  const choice = onlyUntried
    ? sql`and retries_spent = 0 and excused_since is null order by position desc`
    : sql`order by due_at, position`;
  const rows = await db.rows<LoggedEvent & Omit<ClaimedDelivery, 'event'> & { webhookId: string }>(sql`
    with due as (
      select turn, webhook_id, position, row_number() over (partition by turn order by due_at, position) as nth,
        (select ${SIZE} from published_events where key = event_key) as size
      from ${unnest(wanted, { id: 'uuid', count: 'int', turn: 'int' })} as wanted,
      lateral (select * from queue where webhook_id = wanted.id and due_at <= statement_timestamp() ${choice}
               limit wanted.count for update skip locked) as first
    ), chosen as (
      select * from (select *, sum(size) over (order by nth, turn) - size as before from due) as weighed where before < ${maxBytes}
    ), claimed as (
      update queue set due_at = null, lease_id = ${leaseId} where ${queueRowsFor(sql`chosen`)}
      returning webhook_id, position, event_key, retries_spent, excused_since
    ), leased as (
      insert into leases (id, expires_at, webhook_ids, positions, event_keys)
      select ${leaseId}, ${LEASE_END}, array_agg(webhook_id), array_agg(position), array_agg(event_key)
      from claimed having count(*) > 0
    )
    select webhook_id, retries_spent, ${msBetween(sql`excused_since`, NOW)} as excused_for_ms, event.*
    from claimed join published_events as event on key = event_key order by event.position`);

  const claimed: ByWebhook = new Map(wanted.map(({ id }) => [id, []]));
  for (const event of rows)
    claimed
      .get(event.webhookId)
      ?.push({ event, retriesSpent: event.retriesSpent, excusedForMs: event.excusedForMs });
  return claimed;
}

async function claimWithinLimits(
  db: Db,
  wanted: Claim,
): Promise<{ claimed: ByWebhook; limits: SharedLimits }> {
  const { limits, filledAt } = await lockLimits(db, wanted.requests);
  const requests = wanted.requests.map((request) => ({ ...request, count: limits.take(request) }));
  const claimed = await claimDue(db, { ...wanted, requests });
  for (const request of requests)
    limits.giveBack(request, request.count - (claimed.get(request.endpoint.id)?.length ?? 0));
  await saveTokens(db, limits.tokens, filledAt);
  return { claimed, limits };
}

/** A bucket's row is the lock that makes replicas take turns, so an endpoint with only `max_concurrency` has one too. */
async function lockLimits(
  db: Db,
  requests: ClaimRequest[],
): Promise<{ limits: SharedLimits; filledAt: string }> {
  const capped = requests
    .map(({ endpoint }) => endpoint)
    .filter(({ maxConcurrency }) => maxConcurrency !== null);
  const ids = [...new Set([...requests.flatMap(ratesOf), ...capped].map(({ id }) => id))].sort();
  // A new bucket was last filled long ago, and so is full.
  const buckets = await db
    .insertInto(RateBucketTable)
    .columns(['id', 'tokens', 'filledAt'])
    .expression(sql`select unnest(${ids}::uuid[]), 0, 'epoch'`)
    .onConflict((conflict) =>
      conflict.column('id').doUpdateSet((eb) => ({ tokens: eb.ref('rate_buckets.tokens') })),
    )
    .returning(['id', 'tokens', 'filledAt', CLOCK.as('lockedAt')])
    .execute();
  const leased =
    capped.length === 0
      ? []
      : await db
          .selectFrom(QueueTable)
          .select(({ fn }) => ['webhookId', fn.countAll<number>().as('count')])
          .where('webhookId', '=', anyId(capped.map(({ id }) => id)))
          .where('leaseId', 'is not', null)
          .groupBy('webhookId')
          .execute();

  const filledAt = buckets.at(-1)?.lockedAt as string;
  const byId = new Map(
    buckets.map(({ id, tokens, ...bucket }) => [
      id,
      { tokens, filledMsAgo: Date.parse(filledAt) - Date.parse(bucket.filledAt) },
    ]),
  );
  return {
    limits: new SharedLimits(
      requests,
      byId,
      new Map(leased.map(({ webhookId, count }) => [webhookId, count])),
    ),
    filledAt,
  };
}

async function saveTokens(db: Db, tokensById: Map<string, number>, filledAt: string): Promise<void> {
  if (tokensById.size === 0) return;
  const buckets = [...tokensById].map(([id, tokens]) => ({ id, tokens }));
  await db
    .updateTable(RateBucketTable)
    .from(unnest(buckets, { id: 'uuid', tokens: 'float' }).as('bucket'))
    .set((eb) => ({ tokens: eb.ref('bucket.tokens'), filledAt }))
    .whereRef('rate_buckets.id', '=', 'bucket.id')
    .execute();
}

/** By webhook, in how many milliseconds its first queued delivery is due. */
async function nextDueOf(db: Db, requests: ClaimRequest[]): Promise<Map<string, number | null>> {
  if (requests.length === 0) return new Map();
  const rows = await db
    .tables(QueueTable)
    .selectFrom(
      unnest(
        requests.map(({ endpoint }) => endpoint),
        { id: 'uuid' },
      ).as('endpoint'),
    )
    .select((eb) => {
      const first = eb
        .selectFrom('queue')
        .select('dueAt')
        .whereRef('webhookId', '=', 'endpoint.id')
        .where('dueAt', 'is not', null)
        .orderBy('dueAt')
        .limit(1);
      return ['id', msBetween<number | null>(NOW, first).as('inMs')];
    })
    .execute();
  return new Map(rows.map(({ id, inMs }) => [id, inMs]));
}

export interface QueuedEndpoint {
  webhookId: string;
  organizationId: string;
  revision: number;
  dueInMs: number;
  throttledForMs: number;
}

/** One look into the index for each endpoint that has something queued, however much that is. */
export function surveyQueue(db: Db): Promise<QueuedEndpoint[]> {
  return db.rows(sql`
    with recursive first as (
      (select webhook_id, due_at from queue where due_at is not null order by webhook_id, due_at limit 1)
      union all
      select next.* from first, lateral (
        select webhook_id, due_at from queue where due_at is not null and webhook_id > first.webhook_id
        order by webhook_id, due_at limit 1) as next
    )
    select webhook_id, organization_id, revision, ${msBetween(NOW, sql`due_at`)} as due_in_ms,
      greatest(0, ${msBetween(NOW, sql`throttled_until`)}) as throttled_for_ms
    from first join endpoints using (webhook_id)`);
}
