import { type EventName, eventName } from '../events/catalogue';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { flag, id, integer, list, nullable, object, text } from '../shapes/types';
import { eventTypeName } from './event-types';
import { HttpHeader, Webhook, WebhookFilter, type WebhookFormat, webhookFormat } from './webhook';

const name = text({ min: 1, max: 100 });
const url = text({ min: 1, max: 2048 });
const secret = text({ min: 16, max: 500 });
const builtInEvents = list(eventName);
const typeNames = list(eventTypeName);
const takingOver = { description: 'Makes the caller its maker.' };
const custom = { description: 'Registered event types, by name.' };

/** What can be set when a webhook is made, and changed later. */
export interface WebhookOptions {
  name?: string;
  url?: string;
  description?: string | null;
  signingSecret?: string | null;
  timeoutSeconds?: number;
  maxRetries?: number;
  isEnabled?: boolean;
  headers?: HttpHeader[];
  filter?: WebhookFilter | null;
  rateLimit?: number | null;
  maxConcurrency?: number | null;
  autoDisable?: boolean;
}

/** What is fixed when a webhook is made. */
export interface WebhookNature {
  format?: WebhookFormat;
  ordered?: boolean;
  pull?: boolean;
}

function withOptions<M extends Message>(base: MessageClass<M>): MessageClass<M & WebhookOptions> {
  class Options extends (base as MessageClass) {
    @Optional(name) name?: string;
    @Optional(url, { description: 'Credentials in it become Basic authentication.' }) url?: string;
    @Optional(nullable(text({ max: 500 }))) description?: string | null;
    @Optional(nullable(secret), {
      description: 'Generated unless given. An update to null stops the signing.',
    })
    signingSecret?: string | null;
    @Optional(integer({ min: 5, max: 300 })) timeoutSeconds?: number;
    @Optional(integer(), { description: 'At most the length of the format’s schedule.' }) maxRetries?: number;
    @Optional(flag) isEnabled?: boolean;
    @Optional(list(object(HttpHeader), { max: 20 }), { description: 'Sent with every attempt.' })
    headers?: HttpHeader[];
    @Optional(nullable(object(WebhookFilter))) filter?: WebhookFilter | null;
    @Optional(nullable(integer({ min: 1, max: 100_000 })), { description: 'Attempts a second.' })
    rateLimit?: number | null;
    @Optional(nullable(integer({ min: 1, max: 1000 })), {
      description: 'Attempts under way at once, over all replicas. If null, up to 256 on each.',
    })
    maxConcurrency?: number | null;
    @Optional(flag, { description: 'Whether 48 hours of failure disable it.' }) autoDisable?: boolean;
  }
  return Options as MessageClass<M & WebhookOptions>;
}

function creating<M extends Message>(
  base: MessageClass<M>,
): MessageClass<M & WebhookOptions & WebhookNature> {
  class Nature extends (withOptions(base) as MessageClass) {
    @Optional(webhookFormat) format?: WebhookFormat;
    @Optional(flag, { description: 'Each subject’s events arrive one at a time, in order.' })
    ordered?: boolean;
    @Optional(flag, { description: 'It has no URL, and its messages are fetched.' }) pull?: boolean;
  }
  return Nature as MessageClass<M & WebhookOptions & WebhookNature>;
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

export class CreateWebhook extends creating(
  command('dispatcher.webhooks.create', {
    ...managing,
    summary: 'Adds a webhook to the library, in the duro format by default.',
    on: 'library',
  }),
) {
  @Field(name) override name!: string;
  @Field(builtInEvents) events!: EventName[];
  @Optional(typeNames, custom) customEvents?: string[];
}

export class RegisterWebhook extends creating(
  command('dispatcher.webhooks.register', {
    ...managing,
    summary: 'Adds a webhook for the organization or the named library, in the hopsule format by default.',
    on: 'library-or-organization',
  }),
) {
  @Optional(typeNames, { description: 'Every event by default.' }) events?: string[];
}

export class UpdateWebhook extends withOptions(
  webhookCommand('update', 'Changes the given settings of a webhook.'),
) {
  @Optional(builtInEvents) events?: EventName[];
  @Optional(typeNames, custom) customEvents?: string[];
  @Optional(flag, takingOver) takeOver?: boolean;
}

export class ReviseWebhook extends withOptions(
  webhookCommand('revise', 'Changes the given settings of a webhook.'),
) {
  @Optional(nullable(typeNames), { description: 'Null stands for every event.' }) events?: string[] | null;
  @Optional(flag, takingOver) takeOver?: boolean;
}

export class AddWebhookEvents extends webhookCommand('add-events', 'Subscribes a webhook to more events.') {
  @Optional(builtInEvents) events?: EventName[];
  @Optional(typeNames, custom) customEvents?: string[];
}

export class RemoveWebhookEvents extends webhookCommand(
  'remove-events',
  'Unsubscribes a webhook from events.',
) {
  @Optional(builtInEvents) events?: EventName[];
  @Optional(typeNames, custom) customEvents?: string[];
}

export class RotateWebhookSecret extends webhookCommand(
  'rotate-secret',
  'Gives a webhook a new secret. The old one also signs until the overlap ends.',
) {
  @Optional(secret, { description: 'Generated unless given.' }) signingSecret?: string;
  @Optional(integer({ max: 30 * 86_400 }), { description: 'A day by default.' }) overlapSeconds?: number;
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

export class FindWebhooks extends paged(
  query('dispatcher.webhooks.find', {
    summary: 'Lists the webhooks of the named library, or every webhook that the caller may read.',
    permission: 'webhooks.read',
    on: 'libraries',
    answer: page(Webhook, 'webhooks'),
  }),
) {}
