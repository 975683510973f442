import type { WebhookFormat } from '@countersign/contracts';
import { type Db, jsonb, sql } from '@countersign/event-store';
import type { Verdict } from './retry-policy';
import type { Outcome } from './sender';

/** A claim lapses this long after its last renewal, and another replica then takes the delivery. */
export const LEASE_SECONDS = 10;
const lease = sql`now() + make_interval(secs => ${LEASE_SECONDS})`;

export interface NewDelivery {
  id: string;
  webhookId: string;
  event: string;
  body: string;
}

export interface Claim extends Omit<NewDelivery, 'event'> {
  attemptCount: number;
  url: string;
  format: WebhookFormat;
  timeoutSeconds: number;
  maxRetries: number;
  isActive: boolean;
  sealedSecret: string | null;
}

export type Result = Outcome & Verdict & { id: string; attempt: number };

export interface Capacity {
  total: number;
  perEndpoint: number;
  /** Attempts under way, by webhook. */
  busy: Record<string, number>;
}

export async function enqueue(db: Db, deliveries: NewDelivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  const column = (key: keyof NewDelivery): string[] => deliveries.map((delivery) => delivery[key]);
  await db.run(sql`
    insert into deliveries (id, webhook_id, event, body)
    select * from unnest(${column('id')}::uuid[], ${column('webhookId')}::uuid[], ${column('event')}::text[], ${column('body')}::text[])
    on conflict do nothing`);
}

/** Leases due deliveries, taking each endpoint's first before any endpoint's second. */
export function claim(db: Db, replica: string, { total, perEndpoint, busy }: Capacity): Promise<Claim[]> {
  return db.rows(sql`
    with recursive waiting as (
      (select webhook_id, due_at from deliveries where due_at is not null order by webhook_id, due_at limit 1)
      union all
      select next.* from waiting, lateral (
        select webhook_id, due_at from deliveries where due_at is not null and webhook_id > waiting.webhook_id
        order by webhook_id, due_at limit 1) as next
    ), chosen as (
      select due.id from waiting, lateral (
        select id, due_at from deliveries where webhook_id = waiting.webhook_id and due_at <= now()
        order by due_at, position
        limit ${perEndpoint} - coalesce((${jsonb(busy)} ->> waiting.webhook_id::text)::int, 0)
        for update skip locked) as due
      where waiting.due_at <= now()
      order by row_number() over (partition by waiting.webhook_id order by due.due_at), due.due_at
      limit ${total}
    ), claimed as (
      update deliveries set due_at = ${lease}, claimed_by = ${replica} where id = any(array(table chosen))
      returning id, webhook_id, body, attempt_count, position
    )
    select claimed.id, webhook_id, body, attempt_count, url, format, timeout_seconds, max_retries,
           is_enabled and not is_archived as is_active, sealed as sealed_secret
    from claimed join webhooks on webhooks.id = webhook_id left join signing_secrets using (webhook_id)
    order by position`);
}

export function renew(db: Db, replica: string, ids: string[]): Promise<void> {
  return db.run(sql`
    update deliveries set due_at = ${lease}
    where id in (select id from deliveries where id = any(${ids}::uuid[]) and claimed_by = ${replica} for update skip locked)`);
}

/** A success always counts. A failure counts only while the claim is still this replica's. */
export function record(db: Db, replica: string, results: Result[]): Promise<void> {
  return db.run(sql`
    update deliveries set
      status = result.status, attempt_count = result.attempt, claimed_by = null,
      due_at = now() + make_interval(secs => result."retryInSeconds"),
      response_code = result."responseCode", response_time_ms = result."responseTimeMs", error_message = result.error
    from jsonb_to_recordset(${jsonb(results)})
      as result(id uuid, status text, attempt int, "retryInSeconds" float, "responseCode" int, "responseTimeMs" int, error text)
    where deliveries.id = result.id and (claimed_by = ${replica} or result.status = 'DELIVERED')`);
}

export function cancelWaiting(db: Db, webhookId: string, reason: string): Promise<void> {
  return db.run(sql`
    update deliveries set status = 'FAILED', due_at = null, claimed_by = null, error_message = ${reason}
    where webhook_id = ${webhookId} and due_at is not null`);
}
