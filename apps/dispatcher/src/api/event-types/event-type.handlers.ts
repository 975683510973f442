import {
  DEFAULT_PAGE_SIZE,
  DeleteEventType,
  differences,
  errorCode,
  type EventTypeInfo,
  GetEventType,
  invalid,
  isRecord,
  ListEventTypes,
  nameConflict,
  notFound,
  type Page,
  RegisterEventType,
  UpdateEventType,
  type WebhookFormat,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { jsonb } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import { FORMAT_RULES } from '../../subscriptions/webhooks/format-rules';
import type { Catalogue } from '../../subscriptions/event-types/catalogue';
import { compileSchema } from '../../subscriptions/event-types/data-schema';
import { type Definition, eventTypes, type RegisteredType } from '../../subscriptions/event-types/event-type';
import { WebhookTable } from '../../subscriptions/webhooks/webhook.view';

const MAX_TYPES = 1000;
const MAX_DOCUMENT_LENGTH = 64 * 1024;

const inUse = errorCode('EVENT_TYPE_IN_USE', 422, 'A webhook or another event type names the event type.');

function documentText(field: string, document: unknown): string | null | undefined {
  if (document === null || document === undefined) return document;
  if (!isRecord(document)) throw invalid(field, 'must be an object');
  const text = JSON.stringify(document);
  if (text.length > MAX_DOCUMENT_LENGTH)
    throw invalid(field, `must be at most ${MAX_DOCUMENT_LENGTH} characters long`);
  return text;
}

function checkDefinition({ name, supersedes, schema, example }: Definition, catalogue: Catalogue): void {
  catalogue.checkSupersedes(name, supersedes);
  if (!schema) return;
  let problem: string | undefined;
  try {
    const check = compileSchema(schema);
    problem = example ? check(JSON.parse(example)) : undefined;
  } catch (error) {
    throw invalid('schema', `must be a JSON Schema (${(error as Error).message})`);
  }
  if (problem) throw invalid('example', `must fit the schema (${problem})`);
}

function present(type: Definition): EventTypeInfo {
  const { name, description, permission, supersedes, schema, example } = type;
  return {
    name,
    description,
    permission,
    supersedes,
    isBuiltIn: !('id' in type),
    formats: (Object.keys(FORMAT_RULES) as WebhookFormat[]).filter((format) =>
      FORMAT_RULES[format].expresses(name),
    ),
    schema: schema && JSON.parse(schema),
    example: example && JSON.parse(example),
  };
}

function registeredIn(catalogue: Catalogue, name: string): RegisteredType {
  const type = catalogue.registered.find((each) => each.name === name);
  if (type) return type;
  throw catalogue.find(name) ? invalid('name', 'is that of a built-in type') : notFound('event_type', name);
}

@Injectable()
export class EventTypeHandlers {
  constructor(private readonly cache: SubscriptionCache) {}

  @Handles(RegisterEventType)
  async register(command: RegisterEventType, context: CommandContext): Promise<EventTypeInfo> {
    const { name, description = '', permission = 'library.read', supersedes = [] } = command;
    const catalogue = await this.beginChange(context);
    if (catalogue.find(name)) throw nameConflict(`There is already an event type named "${name}".`);
    if (catalogue.registered.length >= MAX_TYPES)
      throw invalid('name', `cannot be added: an organization has at most ${MAX_TYPES} event types`);
    const schema = documentText('schema', command.schema) ?? null;
    const example = documentText('example', command.example) ?? null;
    const definition = { name, description, permission, supersedes, schema, example };
    checkDefinition(definition, catalogue);
    return present(
      await context.events.start(eventTypes, context.tenant, [{ type: 'EventTypeRegistered', definition }]),
    );
  }

  @Handles(UpdateEventType)
  async update(
    { name, schema, example, ...wanted }: UpdateEventType,
    context: CommandContext,
  ): Promise<EventTypeInfo> {
    const catalogue = await this.beginChange(context);
    const documents = { schema: documentText('schema', schema), example: documentText('example', example) };
    const changed = await context.events.change(eventTypes, registeredIn(catalogue, name).id, (type) => {
      const changes = differences<Definition>(type, { ...wanted, ...documents });
      checkDefinition({ ...type, ...changes }, catalogue);
      return changes ? [{ type: 'EventTypeChanged', changes }] : [];
    });
    return present(changed);
  }

  @Handles(DeleteEventType)
  async delete({ name }: DeleteEventType, context: CommandContext): Promise<EventTypeInfo> {
    const catalogue = await this.beginChange(context);
    const { id, organizationId } = registeredIn(catalogue, name);
    const superseding = catalogue.all.find(({ supersedes }) => supersedes.includes(name));
    if (superseding) throw inUse(`"${superseding.name}" supersedes "${name}"; change that first.`);
    const subscriber = await context.db
      .selectFrom(WebhookTable)
      .select('id')
      .where('organizationId', '=', organizationId)
      .where((eb) => eb.not('isArchived'))
      .where('events', '@>', jsonb([name]))
      .executeTakeFirst();
    if (subscriber)
      throw inUse(`The webhook ${subscriber.id} is subscribed to "${name}"; change that first.`);
    return present(await context.events.change(eventTypes, id, () => [{ type: 'EventTypeDeleted' }]));
  }

  @Handles(GetEventType)
  async get({ name }: GetEventType, context: QueryContext): Promise<EventTypeInfo> {
    const type = (await this.cache.of(context)).catalogue.find(name);
    if (!type) throw notFound('event_type', name);
    return present(type);
  }

  @Handles(ListEventTypes)
  async list(
    { cursor = '', limit = DEFAULT_PAGE_SIZE }: ListEventTypes,
    context: QueryContext,
  ): Promise<Page<EventTypeInfo>> {
    const { all } = (await this.cache.of(context)).catalogue;
    const rest = all.filter(({ name }) => name > cursor).sort((a, b) => (a.name < b.name ? -1 : 1));
    const items = rest.slice(0, limit).map(present);
    const cursors = items.map(({ name }) => name);
    return {
      items,
      cursors,
      total: all.length,
      nextCursor: rest.length > limit ? (cursors.at(-1) ?? null) : null,
    };
  }

  private async beginChange(context: CommandContext): Promise<Catalogue> {
    const subscriptions = await this.cache.lockOne(context.db, context.tenant.organizationId);
    await this.cache.touchCatalogue(context.db, subscriptions);
    return subscriptions.catalogue;
  }
}
