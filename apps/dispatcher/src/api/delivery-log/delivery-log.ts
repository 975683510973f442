import { type DeliveryAttempt, type DeliveryStatus, notFound, type WebhookLog } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { allOf, type Db, type Sql, sql } from '@countersign/database';
import { unpack } from '../../delivery/attempt';
import { UNLOGGED } from '../../delivery/leased';
import type { Endpoint } from '../../subscriptions/directory/endpoint';
import { bodyOf, maskedHeaders } from '../../delivery/http/formats/message';
import { deliveryIdOf, eventKeyOf, type PlacedEvent } from '../../published-events/event';
import { SIZE } from '../../published-events/event-table';

/** A page ends early once its events weigh this much. */
export const MAX_PAGE_BYTES = 8 * 1024 * 1024;
/** Counting stops here, so that a page of a long log costs no more than one of a short log. */
const MAX_COUNTED = 10_000;
const ATTEMPTS_IN_A_LIST = 20;

export interface LogRow extends PlacedEvent {
  status: DeliveryStatus;
  attemptCount: number;
  createdAt: string;
  cancelledBecause: string | null;
  dueAt: string | null;
  firstAttempt: string | null;
  laterAttempts: string[];
  /** How many rows matched, before the page's weight cut them off. */
  found: number;
}

export interface LogFilter {
  status?: DeliveryStatus;
  event?: string;
}

export interface LogWindow {
  limit: number;
  afterPosition?: number;
  oldestFirst?: boolean;
}

export async function countUpToCap(db: Db, rows: Sql): Promise<number> {
  return (
    (
      await db.row<{ total: number }>(
        sql`select count(*) as total from (${rows} limit ${MAX_COUNTED}) as counted`,
      )
    )?.total ?? 0
  );
}

const matching = (webhookId: string, { status, event }: LogFilter): Sql =>
  allOf(
    sql`webhook_id = ${webhookId}`,
    status && sql`status = ${status}`,
    event && sql`(select type from published_events where key = event_key) = ${event}`,
  );

const positionOf = (webhookId: string, deliveryId: string): Sql =>
  sql`(select position from published_events where key = ${eventKeyOf(deliveryId, webhookId)})`;

function read(db: Db, where: Sql, order: Sql, limit: number, attempts: number | null): Promise<LogRow[]> {
  // Each part has a limit of its own, or PostgreSQL would sort the whole log.
  const first = (rows: Sql): Sql =>
    sql`(select * from ${rows} as part where ${where} order by position ${order} limit ${limit})`;
  return db.rows(sql`
    select * from (
      select published_events.*, status, attempt_count, created_at, cancelled_because, first_attempt,
        (select due_at from queue where (webhook_id, position) = (delivery.webhook_id, delivery.position)),
        array(select attempt from later_attempts where (webhook_id, position) = (delivery.webhook_id, delivery.position)
              order by number desc limit ${attempts}) as later_attempts,
        count(*) over () as found, sum(${SIZE}) over (order by delivery.position ${order}) - ${SIZE} as before
      from (${first(sql`deliveries`)} union all ${first(UNLOGGED)} order by position ${order} limit ${limit}) as delivery
      join published_events on key = event_key
    ) as weighed where before < ${MAX_PAGE_BYTES} order by position ${order}`);
}

export function readLog(db: Db, webhookId: string, filter: LogFilter, window: LogWindow): Promise<LogRow[]> {
  const { limit, afterPosition: after, oldestFirst } = window;
  const beyond = after !== undefined && (oldestFirst ? sql`position > ${after}` : sql`position < ${after}`);
  return read(
    db,
    allOf(matching(webhookId, filter), beyond),
    oldestFirst ? sql`asc` : sql`desc`,
    limit,
    ATTEMPTS_IN_A_LIST,
  );
}

export function countLog(db: Db, webhookId: string, filter: LogFilter): Promise<number> {
  const log = sql`(table deliveries union all ${UNLOGGED})`;
  return countUpToCap(db, sql`select from ${log} as log where ${matching(webhookId, filter)}`);
}

export async function readDelivery(db: Db, webhookId: string, id: string): Promise<LogRow> {
  const [row] = await read(
    db,
    sql`webhook_id = ${webhookId} and position = ${positionOf(webhookId, id)}`,
    sql`asc`,
    1,
    null,
  );
  if (!row) throw notFound('delivery', id);
  return row;
}

function attemptsOf(row: LogRow, endpoint: Endpoint, id: string, mayRead: boolean): DeliveryAttempt[] {
  const isWhole = row.laterAttempts.length === row.attemptCount - 1;
  const texts = [
    ...(isWhole && row.firstAttempt ? [row.firstAttempt] : []),
    ...row.laterAttempts.toReversed(),
  ];
  return texts.map(unpack).map((attempt, index) => ({
    ...attempt,
    number: row.attemptCount - texts.length + index + 1,
    requestHeaders: maskedHeaders(endpoint, endpoint.secrets(), id, attempt.attemptedAt),
    // A receiver may echo what it was sent.
    responseBody: mayRead ? attempt.responseBody : null,
  }));
}

export function presentDelivery(row: LogRow, endpoint: Endpoint, context: QueryContext): WebhookLog {
  const { status, attemptCount, changeId, subjectId, createdAt } = row;
  const id = deliveryIdOf(row.key, endpoint.id);
  const mayRead = context.can(row.permission, row.libraryId);
  const body = mayRead ? bodyOf(endpoint, row) : null;
  const attempts = attemptsOf(row, endpoint, id, mayRead);
  const last = attempts.at(-1);
  return {
    id,
    webhookId: endpoint.id,
    event: row.type,
    sourceId: row.id,
    changeId,
    subjectId,
    payload: body && JSON.parse(body),
    body,
    status,
    responseCode: last?.responseCode ?? null,
    responseTimeMs: last?.responseTimeMs ?? null,
    errorMessage: row.cancelledBecause ?? last?.errorMessage ?? null,
    attemptCount,
    attempts,
    nextRetryAt: status === 'RETRYING' ? row.dueAt : null,
    isAcknowledged: status === 'DELIVERED',
    createdAt,
  };
}
