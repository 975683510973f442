import type { Catalogue } from '../event-types/catalogue';
import type { Event } from '../../events/event';
import type { Secrets } from '../webhooks/secrets';
import type { WebhookState } from '../webhooks/webhook';
import { type Filterable, passes } from '../webhooks/filter';

/** A webhook as it stands at one revision. */
export interface Endpoint extends WebhookState {
  revision: number;
  /** Opened on first use, so that one that cannot be opened fails its own attempts and nothing else. */
  secrets(): Secrets;
}

export const isActive = ({ isEnabled, isArchived }: WebhookState): boolean => isEnabled && !isArchived;

export function subscribes(webhook: WebhookState, type: string, catalogue: Catalogue): boolean {
  return webhook.events?.includes(type) ?? catalogue.isIncludedInAll(type, webhook);
}

/** Whether an event is within a webhook's library and filter. None is told about itself. */
export function concerns(webhook: WebhookState, event: Filterable & Pick<Event, 'libraryId'>): boolean {
  return (
    (webhook.libraryId === null || webhook.libraryId === event.libraryId) &&
    webhook.id !== event.subjectId &&
    (webhook.filter === null || passes(webhook.filter, event))
  );
}
