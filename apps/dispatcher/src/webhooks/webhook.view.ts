import { type EventName, nameConflict, type WebhookFormat } from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { evolve, initialState, type WebhookEvent, type WebhookState } from './webhook';

export const WebhookView = defineEntity({
  name: 'Webhook',
  tableName: 'webhooks',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    name: p.text(),
    description: p.text().nullable(),
    url: p.text(),
    events: p.json<EventName[]>().nullable(),
    format: p.text().$type<WebhookFormat>(),
    timeoutSeconds: p.integer(),
    maxRetries: p.integer(),
    isEnabled: p.boolean(),
    isArchived: p.boolean(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

export const webhooks: Aggregate<WebhookState, WebhookEvent> = {
  kind: 'webhook',
  initialState,
  evolve,
  isGone: ({ isArchived }) => isArchived,
  tables: ['webhooks'],
  project: (db, streams) =>
    upsert(
      db,
      WebhookView,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { name }) => nameConflict(`A webhook is already named "${name}"; choose another name.`),
};
