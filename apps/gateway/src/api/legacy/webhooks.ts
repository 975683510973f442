import {
  choice,
  type EventName,
  Field,
  fieldsOf,
  type FieldType,
  flag,
  GetWebhook,
  id,
  isRecord,
  json,
  LEGACY_EVENTS,
  list,
  ListDeliveries,
  ListWebhooks,
  nullable,
  object,
  Optional,
  RegisterWebhook,
  ReviseWebhook,
  type Shape,
  text,
  Webhook,
  WebhookLog,
} from '@countersign/contracts';
import type { GraphqlRequest } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import type { FieldMaker } from '../../graphql/types';

const events = list(choice<EventName>('WebhookEvent', LEGACY_EVENTS));
const LEGACY_NAMES = new Map<string, string>(
  Object.entries(LEGACY_EVENTS).map(([name, type]) => [type, name]),
);
const isLegacy = (type: string): type is EventName => LEGACY_NAMES.has(type);

class UpdateWebhook {
  @Optional(text()) name?: string;
  @Optional(nullable(text())) description?: string | null;
  @Optional(text()) url?: string;
  @Optional(events) events?: EventName[];
  @Optional(nullable(text())) signingSecret?: string | null;
  @Optional(flag) isEnabled?: boolean;
}

class CreateWebhook extends UpdateWebhook {
  @Field(text()) override name!: string;
  @Field(text()) override url!: string;
  @Field(events) override events!: EventName[];
}

class WebhookIds {
  @Field(list(id)) ids!: string[];
}

class LogOrder {
  @Field(choice('SortDirection', ['ASC', 'DESC'])) createdAt!: 'ASC' | 'DESC';
}

class CreateArguments {
  @Field(object(CreateWebhook)) input!: CreateWebhook;
}

class UpdateArguments {
  @Field(object(WebhookIds)) filter!: WebhookIds;
  @Field(object(UpdateWebhook)) input!: UpdateWebhook;
}

class GetArguments {
  @Optional(object(WebhookIds)) filter?: WebhookIds;
}

class LogArguments {
  @Field(id) webhookID!: string;
  @Optional(list(object(LogOrder))) orderBy?: LogOrder[];
}

/** A field whose arguments match no message. The messages that it sends validate them. */
function translated<Arguments extends object, Answer>(
  shape: Shape<Arguments>,
  answer: FieldType<Answer>,
  resolve: (args: Arguments, request: GraphqlRequest) => Promise<Answer>,
): FieldMaker {
  return (types) => ({
    type: types.output(answer, true),
    args: types.inputFields(fieldsOf(shape)),
    resolve: (_parent, args: Arguments, { request }) => resolve(args, request),
  });
}

const read = ({ ids }: WebhookIds, request: GraphqlRequest): Promise<Webhook[]> =>
  Promise.all([...new Set(ids)].map((each) => request.ask(GetWebhook, { id: each })));

/** All are read first, so that one wrong id changes none. Events that this revision cannot name stay subscribed. */
async function update({ filter, input }: UpdateArguments, request: GraphqlRequest): Promise<Webhook[]> {
  const found = await read(filter, request);
  return Promise.all(
    found.map((webhook) => {
      const unseen = webhook.events.filter((type) => !isLegacy(type));
      return request.ask(ReviseWebhook, {
        ...input,
        id: webhook.id,
        events: input.events ? [...input.events, ...unseen] : undefined,
      });
    }),
  );
}

const getLogs: FieldMaker = (types) => {
  const field = operation(ListDeliveries)(types);
  return {
    ...field,
    args: types.inputFields(fieldsOf(LogArguments)),
    resolve: (parent, { webhookID, orderBy }: LogArguments, context, info) =>
      field.resolve?.(
        parent,
        { webhookId: webhookID, oldestFirst: orderBy?.[0]?.createdAt === 'ASC' },
        context,
        info,
      ),
  };
};

export const webhooks: GraphqlPart = {
  queries: {
    webhooks: {
      get: translated(GetArguments, list(object(Webhook)), ({ filter }, request) =>
        filter ? read(filter, request) : request.ask(ListWebhooks, {}),
      ),
      getLogs,
    },
  },
  mutations: {
    webhooks: {
      create: translated(CreateArguments, object(Webhook), ({ input }, request) =>
        request.ask(RegisterWebhook, { ...input, format: 'duro_legacy' }),
      ),
      update: translated(UpdateArguments, list(object(Webhook)), update),
    },
  },
  extensions: [
    extend(Webhook, { events: derived(events, (webhook) => webhook.events.filter(isLegacy)) }),
    extend(WebhookLog, {
      event: derived(text(), ({ event }) => LEGACY_NAMES.get(event) ?? event),
      metadata: derived(nullable(json()), ({ payload }) =>
        isRecord(payload) ? (payload.data ?? payload.metadata) : null,
      ),
    }),
  ],
};
