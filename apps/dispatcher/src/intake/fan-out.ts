import { type Change, type ChangeEvent, EVENT_TYPES, type EventName } from '@countersign/contracts';
import { v5 as derivedId } from 'uuid';
import type { NewDelivery } from '../delivery/delivery-queue';
import { FORMATS } from '../formats/formats';
import type { WebhookState } from '../webhooks/webhook';
import { mostSpecific } from './semantic-priority';

export type Subscriber = Pick<
  WebhookState,
  'id' | 'organizationId' | 'libraryId' | 'events' | 'format' | 'createdAt'
>;

const supersedes = (type: string): readonly string[] => EVENT_TYPES[type as EventName]?.supersedes ?? [];

function hears(webhook: Subscriber, event: ChangeEvent, change: Change): boolean {
  return (
    webhook.organizationId === change.organizationId &&
    (webhook.libraryId === null || webhook.libraryId === event.libraryId) &&
    (webhook.events === null || webhook.events.includes(event.type)) &&
    webhook.createdAt <= change.occurredAt
  );
}

/** Priority is decided before subscriptions are matched. Ids are derived, so a repeated change adds nothing. */
export function fanOut(change: Change, webhooks: Subscriber[]): NewDelivery[] {
  return mostSpecific(change.events, supersedes).flatMap((event) =>
    webhooks
      .filter((webhook) => hears(webhook, event, change))
      .map(({ id: webhookId, format }) => {
        const id = derivedId(event.id, webhookId);
        return {
          id,
          webhookId,
          event: event.type,
          body: JSON.stringify(FORMATS[format].render(id, event, change)),
        };
      }),
  );
}
