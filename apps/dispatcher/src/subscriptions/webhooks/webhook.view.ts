import { nameConflict, type WebhookFilter, type WebhookFormat } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import {
  type AutoDisableReason,
  evolve,
  initialState,
  type Maker,
  type WebhookEvent,
  type WebhookState,
} from './webhook';

export const WebhookTable = defineEntity({
  name: 'Webhook',
  tableName: 'webhooks',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    format: p.text().$type<WebhookFormat>(),
    ordered: p.boolean(),
    pull: p.boolean(),
    name: p.text(),
    description: p.text().nullable(),
    url: p.text().nullable(),
    events: p.json<string[]>().nullable(),
    filter: p.json<WebhookFilter>().nullable(),
    maker: p.json<Maker>(),
    timeoutSeconds: p.integer(),
    maxRetries: p.integer(),
    rateLimit: p.integer().nullable(),
    maxConcurrency: p.integer().nullable(),
    autoDisable: p.boolean(),
    isEnabled: p.boolean(),
    disabledFor: p.text().$type<AutoDisableReason>().nullable(),
    isArchived: p.boolean(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  uniques: [
    {
      name: 'webhook_names',
      expression:
        'create unique index on webhooks (organization_id, library_id, name) nulls not distinct where not is_archived',
    },
  ],
});

export const webhooks: Aggregate<WebhookState, WebhookEvent> = {
  kind: 'webhook',
  initialState,
  evolve,
  stateVersion: 2,
  isGone: ({ isArchived }) => isArchived,
  tables: ['webhooks'],
  project: (db, streams) =>
    upsert(
      db,
      WebhookTable,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { name }) => nameConflict(`A webhook is already named "${name}"; choose another name.`),
  toPublicEvents: ({ steps }) =>
    steps.flatMap(({ event, state: { id, name } }) =>
      event.type === 'WebhookDisabled'
        ? [{ type: 'webhook.disabled', data: { webhookId: id, webhookName: name, reason: event.reason } }]
        : [],
    ),
};
