import { type EventName, eventName } from '../events/catalogue';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';

const name = text({ min: 1, max: 100 });
const description = nullable(text({ max: 500 }));
const url = text({ min: 1, max: 2048 });
const events = list(eventName, { min: 1 });
const signingSecret = nullable(text({ min: 16, max: 500 }));
const timeoutSeconds = integer({ min: 5, max: 300 });
const maxRetries = integer({ max: 10 });
const format = choice('WebhookFormat', ['duro', 'hopsule']);

export type WebhookFormat = ValueOf<typeof format>;

export class Webhook {
  @Field(id) id!: string;
  @Field(nullable(id), { description: 'Null for a webhook of the whole organization.' }) libraryId!:
    string | null;
  @Field(name) name!: string;
  @Field(description) description!: string | null;
  @Field(url) url!: string;
  @Field(events) events!: EventName[];
  @Field(format) format!: WebhookFormat;
  @Field(signingSecret, { description: 'Null unless the caller holds webhooks.manage.' }) signingSecret!:
    string | null;
  @Field(integer()) timeoutSeconds!: number;
  @Field(integer()) maxRetries!: number;
  @Field(choice('WebhookStatus', ['active', 'disabled'])) status!: 'active' | 'disabled';
  @Field(flag) isEnabled!: boolean;
  @Field(flag) isArchived!: boolean;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}

type WebhookOptions = Message<Webhook> & {
  description?: string | null;
  signingSecret?: string | null;
  timeoutSeconds?: number;
  maxRetries?: number;
  isEnabled?: boolean;
};

function withOptions<M extends Message<Webhook>>(base: MessageClass<M>): MessageClass<M & WebhookOptions> {
  class Options extends (base as MessageClass) {
    @Optional(description) description?: string | null;
    @Optional(signingSecret, { description: 'Generated unless given. Null sends deliveries unsigned.' })
    signingSecret?: string | null;
    @Optional(timeoutSeconds) timeoutSeconds?: number;
    @Optional(maxRetries) maxRetries?: number;
    @Optional(flag) isEnabled?: boolean;
  }
  return Options as MessageClass<M & WebhookOptions>;
}

const managing = { permission: 'webhooks.manage', answer: object(Webhook) } as const;

function webhookCommand(verb: string, summary: string): MessageClass<Message<Webhook> & { id: string }> {
  class OnWebhook extends command(`dispatcher.webhooks.${verb}`, {
    ...managing,
    summary,
    on: entity('webhook'),
  }) {
    @Field(id) id!: string;
  }
  return OnWebhook;
}

export class CreateWebhook extends withOptions(
  command('dispatcher.webhooks.create', {
    ...managing,
    summary: 'Adds a webhook to the library.',
    on: 'library',
  }),
) {
  @Field(name) name!: string;
  @Field(url) url!: string;
  @Field(events) events!: EventName[];
  @Optional(format, { description: 'duro by default.' }) format?: WebhookFormat;
}

export class RegisterWebhook extends withOptions(
  command('dispatcher.webhooks.register', {
    ...managing,
    summary: 'Adds a webhook for the whole organization, or for the library that the request names.',
    on: 'library-or-organization',
  }),
) {
  @Optional(name) name?: string;
  @Field(url) url!: string;
  @Optional(events, { description: 'Every event by default.' }) events?: EventName[];
  @Optional(format, { description: 'hopsule by default.' }) format?: WebhookFormat;
}

export class UpdateWebhook extends withOptions(
  webhookCommand('update', 'Changes the given settings of a webhook.'),
) {
  @Optional(name) name?: string;
  @Optional(url) url?: string;
  @Optional(events) events?: EventName[];
}

export class AddWebhookEvents extends webhookCommand('add-events', 'Subscribes a webhook to more events.') {
  @Field(events) events!: EventName[];
}

export class RemoveWebhookEvents extends webhookCommand(
  'remove-events',
  'Unsubscribes a webhook from events.',
) {
  @Field(events) events!: EventName[];
}

export class ArchiveWebhook extends webhookCommand(
  'archive',
  'Retires a webhook for good, and frees its name.',
) {}

export class GetWebhook extends query('dispatcher.webhooks.get', {
  summary: 'Reads a webhook that is not archived.',
  permission: 'webhooks.read',
  on: entity('webhook'),
  answer: object(Webhook),
}) {
  @Field(id) id!: string;
}

export class ListWebhooks extends query('dispatcher.webhooks.list', {
  summary: 'Lists the webhooks of the named library, or those of the whole organization.',
  permission: 'webhooks.read',
  on: 'library-or-organization',
  answer: list(object(Webhook)),
}) {}
