import { command, entity, query } from '../message';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import {
  choice,
  flag,
  id,
  integer,
  json,
  list,
  nullable,
  object,
  text,
  time,
  type ValueOf,
} from '../shapes/types';
import { eventTypeName } from './event-types';

export const deliveryStatus = choice('DeliveryStatus', ['PENDING', 'DELIVERED', 'RETRYING', 'FAILED']);
export type DeliveryStatus = ValueOf<typeof deliveryStatus>;

const failure = choice('AttemptFailure', [
  'status',
  'redirect',
  'timeout',
  'dns',
  'connection_refused',
  'connection_reset',
  'tls',
  'address_refused',
  'other',
]);
export type AttemptFailure = ValueOf<typeof failure>;

export const headerMap = json<Record<string, string>>();

/** The longest that a test event or a long poll waits. */
export const MAX_WAIT_SECONDS = 30;
export const waiting = { timeoutMs: (MAX_WAIT_SECONDS + 15) * 1000 };

export const onWebhook = entity('webhook', 'webhookId');
const reading = { permission: 'webhooks.read', on: onWebhook } as const;

export class DeliveryAttempt {
  @Field(integer()) number!: number;
  @Field(time) attemptedAt!: string;
  @Field(text()) url!: string;
  @Field(headerMap, { description: 'With signatures and secrets masked.' })
  requestHeaders!: Record<string, string>;
  @Field(nullable(integer())) responseCode!: number | null;
  @Field(headerMap) responseHeaders!: Record<string, string>;
  @Field(nullable(text()), { description: 'Its first 4 KiB.' }) responseBody!: string | null;
  @Field(integer()) responseTimeMs!: number;
  @Field(nullable(failure), { description: 'Null for a success.' }) failure!: AttemptFailure | null;
  @Field(nullable(text())) errorMessage!: string | null;
}

export class WebhookLog {
  @Field(id, { description: 'The delivery’s id, as its receiver sees it.' }) id!: string;
  @Field(id) webhookId!: string;
  @Field(text()) event!: string;
  @Field(text(), { description: 'The event’s own id.' }) sourceId!: string;
  @Field(text()) changeId!: string;
  @Field(text()) subjectId!: string;
  @Field(nullable(json()), { description: 'Null unless the caller may read the event’s subject.' })
  payload!: unknown;
  @Field(nullable(text()), { description: 'The payload’s exact text.' }) body!: string | null;
  @Field(deliveryStatus) status!: DeliveryStatus;
  @Field(nullable(integer())) responseCode!: number | null;
  @Field(nullable(integer())) responseTimeMs!: number | null;
  @Field(nullable(text())) errorMessage!: string | null;
  @Field(integer()) attemptCount!: number;
  @Field(list(object(DeliveryAttempt)), { description: 'Oldest first; a list shows the last 20.' })
  attempts!: DeliveryAttempt[];
  @Field(nullable(time)) nextRetryAt!: string | null;
  @Field(flag, { description: 'Whether the receiver answered 2xx.' }) isAcknowledged!: boolean;
  @Field(time) createdAt!: string;
}

export class GetWebhookLogs extends query('dispatcher.deliveries.logs', {
  ...reading,
  summary: 'Lists a webhook’s deliveries, newest first.',
  answer: list(object(WebhookLog)),
}) {
  @Field(id) webhookId!: string;
  @Optional(deliveryStatus) status?: DeliveryStatus;
  @Optional(integer({ min: 1, max: MAX_PAGE_SIZE }), { description: `${DEFAULT_PAGE_SIZE} by default.` })
  limit?: number;
  @Optional(id, { description: 'Continue after the delivery with this id.' }) after?: string;
}

export class ListDeliveries extends paged(
  query('dispatcher.deliveries.list', {
    ...reading,
    summary: 'Lists a webhook’s deliveries with their attempts, newest first.',
    answer: page(WebhookLog, 'deliveries'),
  }),
) {
  @Field(id) webhookId!: string;
  @Optional(deliveryStatus) status?: DeliveryStatus;
  @Optional(eventTypeName) event?: string;
  @Optional(flag) oldestFirst?: boolean;
}

export class GetDelivery extends query('dispatcher.deliveries.get', {
  ...reading,
  summary: 'Reads a delivery with every attempt.',
  answer: object(WebhookLog),
}) {
  @Field(id) webhookId!: string;
  @Field(id) id!: string;
}

export class RetryDelivery extends command('dispatcher.deliveries.retry', {
  summary: 'Attempts a delivery now, whatever became of it.',
  permission: 'webhooks.manage',
  on: onWebhook,
  answer: object(WebhookLog),
}) {
  @Field(id) webhookId!: string;
  @Field(id) id!: string;
}

export class WebhookTest extends DeliveryAttempt {
  @Field(flag) success!: boolean;
  @Field(text()) requestBody!: string;
}

/** A query, so that no transaction stays open while the receiver answers. */
export class TestWebhook extends query('dispatcher.webhooks.test', {
  ...waiting,
  summary: 'Sends one made-up event, and gives the receiver’s answer.',
  permission: 'webhooks.manage',
  on: onWebhook,
  answer: object(WebhookTest),
}) {
  @Field(id) webhookId!: string;
  @Optional(eventTypeName, { description: 'The first subscribed type by default.' }) type?: string;
  @Optional(json<Record<string, unknown>>()) data?: Record<string, unknown>;
}

export class AttemptCount {
  @Field(time) start!: string;
  @Field(integer()) succeeded!: number;
  @Field(integer()) failed!: number;
}

export class DeliveryStats {
  @Field(integer()) succeeded!: number;
  @Field(integer()) failed!: number;
  @Field(integer(), { description: 'Deliveries that wait in the queue now.' }) waiting!: number;
  @Field(list(object(AttemptCount))) buckets!: AttemptCount[];
}

const interval = choice('StatsInterval', ['minute', 'hour', 'day']);

export class GetDeliveryStats extends query('dispatcher.deliveries.stats', {
  summary: 'Counts attempts over time, for one webhook or for all that the caller may read.',
  permission: 'webhooks.read',
  on: 'libraries',
  answer: object(DeliveryStats),
}) {
  @Optional(id) webhookId?: string;
  @Optional(interval, { description: 'hour by default.' }) interval?: ValueOf<typeof interval>;
  @Optional(integer({ min: 1, max: 1440 }), { description: 'How many intervals, up to now; 24 by default.' })
  count?: number;
}

/** A query, because it works in many short transactions of its own. */
export class PurgeWebhookHistory extends query('dispatcher.deliveries.purge', {
  summary: 'Applies the retention period now, and answers with the number of events deleted.',
  permission: 'operator',
  answer: integer(),
  timeoutMs: 3_600_000,
}) {}
