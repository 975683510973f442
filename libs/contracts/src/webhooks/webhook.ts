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

export const webhookFormat = choice('WebhookFormat', ['duro', 'duro_legacy', 'hopsule', 'standard']);
export type WebhookFormat = ValueOf<typeof webhookFormat>;

const status = choice('WebhookStatus', ['active', 'failing', 'disabled']);
const disabledReason = choice('WebhookDisabledReason', ['manual', 'failing', 'gone']);
export type DisabledReason = ValueOf<typeof disabledReason>;

export class HttpHeader {
  @Field(text({ min: 1, max: 100 })) name!: string;
  @Field(text({ max: 4000 })) value!: string;
}

export class WebhookFilter {
  @Optional(list(text({ min: 1, max: 200 }), { min: 1 }), {
    description: 'Subject ids. One that ends in * is a prefix.',
  })
  subjects?: string[];
  @Optional(json<Record<string, unknown>>(), {
    description: 'For each dotted path into the data, the value or list of values that it must have.',
  })
  data?: Record<string, unknown>;
}

export class Webhook {
  @Field(id) id!: string;
  @Field(nullable(id), { description: 'Null for a webhook of the whole organization.' })
  libraryId!: string | null;
  @Field(text()) name!: string;
  @Field(nullable(text())) description!: string | null;
  @Field(nullable(text()), { description: 'With credentials masked. Null for a pull endpoint.' })
  url!: string | null;
  @Field(list(text())) events!: string[];
  @Field(flag, { description: 'Whether it also gets the event types that are added later.' })
  allEvents!: boolean;
  @Field(list(text()), { description: 'Subscribed types that its maker may no longer read everywhere.' })
  withheldEvents!: string[];
  @Field(nullable(object(WebhookFilter))) filter!: WebhookFilter | null;
  @Field(webhookFormat) format!: WebhookFormat;
  @Field(flag) ordered!: boolean;
  @Field(flag) pull!: boolean;
  @Field(list(object(HttpHeader)), { description: 'With values masked.' }) headers!: HttpHeader[];
  @Field(nullable(text()), { description: 'Null unless the caller holds webhooks.manage.' })
  signingSecret!: string | null;
  @Field(nullable(time), { description: 'Until when the secret before the last rotation also signs.' })
  previousSecretExpiresAt!: string | null;
  @Field(integer()) timeoutSeconds!: number;
  @Field(integer()) maxRetries!: number;
  @Field(nullable(integer()), { description: 'Attempts a second.' }) rateLimit!: number | null;
  @Field(nullable(integer()), {
    description: 'Attempts under way at once, over all replicas. If null, up to 256 on each.',
  })
  maxConcurrency!: number | null;
  @Field(flag) autoDisable!: boolean;
  @Field(status) status!: ValueOf<typeof status>;
  @Field(nullable(time), { description: 'Attempts have kept failing since then.' })
  failingSince!: string | null;
  @Field(nullable(time), {
    description:
      'Set while the circuit breaker is open, or the receiver has asked for patience: when attempts go on.',
  })
  pausedUntil!: string | null;
  @Field(nullable(disabledReason)) disabledReason!: DisabledReason | null;
  @Field(flag) isEnabled!: boolean;
  @Field(flag) isArchived!: boolean;
  @Field(id, { description: 'Who last chose its URL or its events. It gets only what they may read.' })
  makerId!: string;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}
