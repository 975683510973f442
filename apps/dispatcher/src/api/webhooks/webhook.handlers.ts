import {
  AddWebhookEvents,
  ArchiveWebhook,
  CreateWebhook,
  EVENT_TYPES,
  FindWebhooks,
  GetWebhook,
  ListWebhooks,
  type Page,
  RegisterWebhook,
  RemoveWebhookEvents,
  ReviseWebhook,
  RotateWebhookSecret,
  UpdateWebhook,
  type Webhook,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { paginate } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import { generateSecret } from '../../delivery/http/formats/signing';
import { withinReach } from '../reach';
import type { WebhookState } from '../../subscriptions/webhooks/webhook';
import { WebhookEditor } from './webhook-editor';
import { WebhookPresenter } from './webhook-presenter';
import { WebhookTable } from '../../subscriptions/webhooks/webhook.view';

const DEFAULT_OVERLAP_SECONDS = 86_400;

const isBuiltIn = (type: string): boolean => Object.hasOwn(EVENT_TYPES, type);

@Injectable()
export class WebhookHandlers {
  constructor(
    private readonly editor: WebhookEditor,
    private readonly presenter: WebhookPresenter,
    private readonly cache: SubscriptionCache,
  ) {}

  @Handles(CreateWebhook)
  create({ events, customEvents = [], ...rest }: CreateWebhook, context: CommandContext): Promise<Webhook> {
    return this.register({ format: 'duro', ...rest, events: [...events, ...customEvents] }, context);
  }

  @Handles(RegisterWebhook)
  register(command: RegisterWebhook, context: CommandContext): Promise<Webhook> {
    const { format = 'hopsule', ordered = false, pull = false, ...input } = command;
    return this.editor.add({ format, ordered, pull }, input, context);
  }

  @Handles(ReviseWebhook)
  revise({ id, ...input }: ReviseWebhook, context: CommandContext): Promise<Webhook> {
    return this.editor.revise(id, context, input);
  }

  @Handles(UpdateWebhook)
  update({ id, events, customEvents, ...input }: UpdateWebhook, context: CommandContext): Promise<Webhook> {
    return this.editor.revise(id, context, (webhook, { catalogue }) => {
      if (!events && !customEvents) return input;
      const had = catalogue.expand(webhook);
      const custom = customEvents ?? had.filter((type) => !isBuiltIn(type));
      return { ...input, events: [...(events ?? had.filter(isBuiltIn)), ...custom] };
    });
  }

  @Handles(AddWebhookEvents)
  addEvents(
    { id, events = [], customEvents = [] }: AddWebhookEvents,
    context: CommandContext,
  ): Promise<Webhook> {
    return this.editor.revise(id, context, (webhook, { catalogue }) => {
      const had = catalogue.expand(webhook);
      const added = [...events, ...customEvents].filter((type) => !had.includes(type));
      return added.length > 0 ? { events: [...had, ...added] } : {};
    });
  }

  @Handles(RemoveWebhookEvents)
  removeEvents(
    { id, events = [], customEvents = [] }: RemoveWebhookEvents,
    context: CommandContext,
  ): Promise<Webhook> {
    const removed = new Set([...events, ...customEvents]);
    return this.editor.revise(id, context, (webhook, { catalogue }) => ({
      events: catalogue.expand(webhook).filter((type) => !removed.has(type)),
    }));
  }

  @Handles(RotateWebhookSecret)
  rotateSecret(command: RotateWebhookSecret, context: CommandContext): Promise<Webhook> {
    const { id, signingSecret = generateSecret(), overlapSeconds = DEFAULT_OVERLAP_SECONDS } = command;
    const until = new Date(Date.parse(context.events.now) + overlapSeconds * 1000).toISOString();
    return this.editor.revise(id, context, (webhook) => {
      const secret = webhook.secrets().signing;
      return { signingSecret, previous: secret && overlapSeconds > 0 ? { secret, until } : null };
    });
  }

  @Handles(ArchiveWebhook)
  archive({ id }: ArchiveWebhook, context: CommandContext): Promise<Webhook> {
    return this.editor.archive(id, context);
  }

  @Handles(GetWebhook)
  async get({ id }: GetWebhook, context: QueryContext): Promise<Webhook> {
    const found = await context.db.selectFrom(WebhookTable).selectAll().where('id', '=', id).execute();
    return (await this.present(found, context))[0] as Webhook;
  }

  @Handles(ListWebhooks)
  async list(_query: ListWebhooks, context: QueryContext): Promise<Webhook[]> {
    const { organizationId, libraryId } = context.tenant;
    const found = await context.db
      .selectFrom(WebhookTable)
      .selectAll()
      .where((eb) => eb.and({ organizationId, libraryId }))
      .where((eb) => eb.not('isArchived'))
      .orderBy('id')
      .execute();
    return this.present(found, context);
  }

  @Handles(FindWebhooks)
  async find(query: FindWebhooks, context: QueryContext): Promise<Page<Webhook>> {
    const readable = context.db
      .selectFrom(WebhookTable)
      .selectAll()
      .where((eb) => withinReach(context, 'webhooks.read', eb.ref('organizationId'), eb.ref('libraryId')))
      .where((eb) => eb.not('isArchived'));
    const page = await paginate(context.db, readable, query);
    return { ...page, items: await this.present(page.items, context) };
  }

  private async present(found: WebhookState[], context: QueryContext): Promise<Webhook[]> {
    return this.presenter.all(found, await this.cache.of(context), context);
  }
}
