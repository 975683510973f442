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
import { paginateSql, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { Directory } from '../directory/directory';
import { generateSecret } from '../../delivery/http/formats/signing';
import { withinReach } from './reach';
import type { WebhookState } from './webhook';
import { WebhookEditor } from './webhook-editor';
import { WebhookPresenter } from './webhook-presenter';

const DEFAULT_OVERLAP_SECONDS = 86_400;

const isBuiltIn = (type: string): boolean => Object.hasOwn(EVENT_TYPES, type);

@Injectable()
export class WebhookHandlers {
  constructor(
    private readonly editor: WebhookEditor,
    private readonly presenter: WebhookPresenter,
    private readonly directory: Directory,
  ) {}

  @Handles(CreateWebhook)
  create({ events, customEvents = [], ...rest }: CreateWebhook, context: CommandContext): Promise<Webhook> {
    return this.register({ format: 'duro', ...rest, events: [...events, ...customEvents] }, context);
  }

  @Handles(RegisterWebhook)
  register(command: RegisterWebhook, context: CommandContext): Promise<Webhook> {
    const { format = 'hopsule', ordered = false, pull = false, ...wishes } = command;
    return this.editor.add({ format, ordered, pull }, wishes, context);
  }

  @Handles(ReviseWebhook)
  revise({ id, ...wishes }: ReviseWebhook, context: CommandContext): Promise<Webhook> {
    return this.editor.revise(id, context, wishes);
  }

  @Handles(UpdateWebhook)
  update({ id, events, customEvents, ...wishes }: UpdateWebhook, context: CommandContext): Promise<Webhook> {
    return this.editor.revise(id, context, (webhook, { catalogue }) => {
      if (!events && !customEvents) return wishes;
      const had = catalogue.expand(webhook);
      const custom = customEvents ?? had.filter((type) => !isBuiltIn(type));
      return { ...wishes, events: [...(events ?? had.filter(isBuiltIn)), ...custom] };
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
    const found = await context.db.rows<WebhookState>(sql`select * from webhooks where id = ${id}`);
    return (await this.present(found, context))[0] as Webhook;
  }

  @Handles(ListWebhooks)
  async list(_query: ListWebhooks, context: QueryContext): Promise<Webhook[]> {
    const { organizationId, libraryId } = context.tenant;
    const found = await context.db.rows<WebhookState>(sql`
      select * from webhooks
      where organization_id = ${organizationId} and library_id is not distinct from ${libraryId} and not is_archived
      order by id`);
    return this.present(found, context);
  }

  @Handles(FindWebhooks)
  async find(query: FindWebhooks, context: QueryContext): Promise<Page<Webhook>> {
    const where = sql`${withinReach(context, 'webhooks.read')} and not is_archived`;
    const page = await paginateSql<WebhookState>(context.db, { from: sql`webhooks`, where }, query);
    return { ...page, items: await this.present(page.items, context) };
  }

  private async present(found: WebhookState[], context: QueryContext): Promise<Webhook[]> {
    return this.presenter.all(found, await this.directory.of(context), context);
  }
}
