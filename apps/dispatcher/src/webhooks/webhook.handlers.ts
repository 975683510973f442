import {
  AddWebhookEvents,
  ArchiveWebhook,
  CreateWebhook,
  EVENT_NAMES,
  GetWebhook,
  ListWebhooks,
  RegisterWebhook,
  RemoveWebhookEvents,
  UpdateWebhook,
  type Webhook,
  type WebhookFormat,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { AddressGuard } from '../address-guard/address-guard';
import { cancelWaiting } from '../delivery/delivery-queue';
import { FORMATS } from '../formats/formats';
import { generateSecret } from '../formats/signing';
import { SigningSecrets } from './signing-secrets';
import { change, type WebhookEvent, type WebhookState } from './webhook';
import { webhooks, WebhookView } from './webhook.view';

@Injectable()
export class WebhookHandlers {
  constructor(
    private readonly guard: AddressGuard,
    private readonly secrets: SigningSecrets,
  ) {}

  @Handles(CreateWebhook)
  create(command: CreateWebhook, context: CommandContext): Promise<Webhook> {
    return this.add(command, command.format ?? 'duro', context);
  }

  @Handles(RegisterWebhook)
  register(command: RegisterWebhook, context: CommandContext): Promise<Webhook> {
    return this.add(command, command.format ?? 'hopsule', context);
  }

  @Handles(UpdateWebhook)
  async update({ id, signingSecret, ...wanted }: UpdateWebhook, context: CommandContext): Promise<Webhook> {
    if (wanted.url) await this.guard.checkUrl(wanted.url);
    if (signingSecret !== undefined) await this.secrets.set(context.db, id, signingSecret);
    const rekeyed: WebhookEvent[] = signingSecret === undefined ? [] : [{ type: 'SigningSecretChanged' }];
    if (wanted.isEnabled === false) await cancelWaiting(context.db, id, 'The webhook was disabled.');
    return this.change(id, context, (webhook) => [...change(webhook, wanted), ...rekeyed]);
  }

  @Handles(AddWebhookEvents)
  addEvents({ id, events }: AddWebhookEvents, context: CommandContext): Promise<Webhook> {
    return this.change(id, context, (webhook) =>
      change(webhook, { events: webhook.events && [...webhook.events, ...events] }),
    );
  }

  @Handles(RemoveWebhookEvents)
  removeEvents({ id, events }: RemoveWebhookEvents, context: CommandContext): Promise<Webhook> {
    return this.change(id, context, (webhook) =>
      change(webhook, { events: (webhook.events ?? EVENT_NAMES).filter((event) => !events.includes(event)) }),
    );
  }

  @Handles(ArchiveWebhook)
  async archive({ id }: ArchiveWebhook, context: CommandContext): Promise<Webhook> {
    await cancelWaiting(context.db, id, 'The webhook was archived.');
    return this.change(id, context, () => [{ type: 'WebhookArchived' }]);
  }

  @Handles(GetWebhook)
  async get({ id }: GetWebhook, context: QueryContext): Promise<Webhook> {
    return this.presentOne((await context.db.em.findOneOrFail(WebhookView, id)) as WebhookState, context);
  }

  @Handles(ListWebhooks)
  async list(_query: ListWebhooks, context: QueryContext): Promise<Webhook[]> {
    const found = await context.db.em.find(
      WebhookView,
      { ...context.place, isArchived: false },
      { orderBy: { id: 'asc' } },
    );
    return this.present(found as WebhookState[], context);
  }

  private async add(
    command: RegisterWebhook,
    format: WebhookFormat,
    context: CommandContext,
  ): Promise<Webhook> {
    await this.guard.checkUrl(command.url);
    const id = uuid();
    const settings = {
      name: command.name ?? `Webhook ${id}`,
      description: command.description ?? null,
      url: command.url,
      events: command.events ? [...new Set(command.events)] : null,
      timeoutSeconds: command.timeoutSeconds ?? FORMATS[format].timeoutSeconds,
      maxRetries: command.maxRetries ?? FORMATS[format].maxRetries,
      isEnabled: command.isEnabled ?? true,
    };
    const webhook = await context.events.start(webhooks, { ...context.place, id }, [
      { type: 'WebhookCreated', format, settings },
    ]);
    await this.secrets.set(context.db, id, command.signingSecret ?? generateSecret());
    return this.presentOne(webhook, context);
  }

  private async change(
    id: string,
    context: CommandContext,
    decide: (webhook: WebhookState) => WebhookEvent[],
  ): Promise<Webhook> {
    return this.presentOne(await context.events.change(webhooks, id, decide), context);
  }

  private async presentOne(webhook: WebhookState, context: QueryContext): Promise<Webhook> {
    return (await this.present([webhook], context))[0] as Webhook;
  }

  private async present(found: WebhookState[], context: QueryContext): Promise<Webhook[]> {
    const secrets = await this.secrets.of(
      context.db,
      context.can('webhooks.manage') ? found.map(({ id }) => id) : [],
    );
    return found.map((webhook) => ({
      ...webhook,
      events: webhook.events ?? EVENT_NAMES,
      status: webhook.isEnabled ? 'active' : 'disabled',
      signingSecret: secrets.get(webhook.id) ?? null,
    }));
  }
}
