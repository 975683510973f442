import { entity, query } from '../message';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../paging';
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

const status = choice('DeliveryStatus', ['PENDING', 'DELIVERED', 'RETRYING', 'FAILED']);

export type DeliveryStatus = ValueOf<typeof status>;

export class WebhookLog {
  @Field(id, { description: 'The delivery’s id, as its receiver sees it.' }) id!: string;
  @Field(text()) event!: string;
  @Field(json()) payload!: unknown;
  @Field(status) status!: DeliveryStatus;
  @Field(nullable(integer())) responseCode!: number | null;
  @Field(nullable(integer())) responseTimeMs!: number | null;
  @Field(nullable(text())) errorMessage!: string | null;
  @Field(integer()) attemptCount!: number;
  @Field(nullable(time)) nextRetryAt!: string | null;
  @Field(flag, { description: 'Whether the receiver answered 2xx.' }) isAcknowledged!: boolean;
  @Field(time) createdAt!: string;
}

export class GetWebhookLogs extends query('dispatcher.deliveries.logs', {
  summary: 'Lists a webhook’s deliveries, newest first.',
  permission: 'webhooks.read',
  on: entity('webhook', 'webhookId'),
  answer: list(object(WebhookLog)),
}) {
  @Field(id) webhookId!: string;
  @Optional(status) status?: DeliveryStatus;
  @Optional(integer({ min: 1, max: MAX_PAGE_SIZE }), { description: `${DEFAULT_PAGE_SIZE} by default.` })
  limit?: number;
  @Optional(id, { description: 'Continue after the delivery with this id.' }) after?: string;
}
