import { command, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, nullable, object, time, type ValueOf } from '../shapes/types';
import { onWebhook } from './deliveries';

const scope = choice('ReplayScope', ['failed', 'undelivered', 'all']);
const status = choice('ReplayStatus', ['running', 'done', 'cancelled']);

export class Replay {
  @Field(id) id!: string;
  @Field(id) webhookId!: string;
  @Field(scope) scope!: ValueOf<typeof scope>;
  @Field(time) since!: string;
  @Field(time) until!: string;
  @Field(status) status!: ValueOf<typeof status>;
  @Field(integer(), { description: 'The events of the period.' }) total!: number;
  @Field(integer(), { description: 'How many of them have been looked at.' }) examined!: number;
  @Field(integer(), { description: 'How many of those were queued for the webhook.' }) queued!: number;
  @Field(time) createdAt!: string;
  @Field(nullable(time)) finishedAt!: string | null;
}

const managing = { permission: 'webhooks.manage', on: onWebhook, answer: object(Replay) } as const;

export class RecoverDeliveries extends command('dispatcher.replays.recover', {
  ...managing,
  summary: 'Sends again every failed delivery since a time.',
}) {
  @Field(id) webhookId!: string;
  @Field(time) since!: string;
  @Optional(time, { description: 'Now by default.' }) until?: string;
}

export class ReplayEvents extends command('dispatcher.replays.start', {
  ...managing,
  summary: 'Sends a webhook the events of a period that it has not received.',
}) {
  @Field(id) webhookId!: string;
  @Field(time) since!: string;
  @Optional(time, { description: 'Now by default.' }) until?: string;
  @Optional(flag, { description: 'Also send those that it has received.' }) includeDelivered?: boolean;
}

export class CancelReplay extends command('dispatcher.replays.cancel', {
  ...managing,
  summary: 'Stops a replay. What it has queued is still sent.',
}) {
  @Field(id) webhookId!: string;
  @Field(id) id!: string;
}

export class GetReplay extends query('dispatcher.replays.get', {
  summary: 'Shows the progress of a replay or recovery.',
  permission: 'webhooks.read',
  on: onWebhook,
  answer: object(Replay),
}) {
  @Field(id) webhookId!: string;
  @Field(id) id!: string;
}

export class ListReplays extends paged(
  query('dispatcher.replays.list', {
    summary: 'Lists a webhook’s replays and recoveries, newest first.',
    permission: 'webhooks.read',
    on: onWebhook,
    answer: page(Replay, 'replays'),
  }),
) {
  @Field(id) webhookId!: string;
}
