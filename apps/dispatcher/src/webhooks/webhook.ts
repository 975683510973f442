import { type EventName, invalid, type Webhook, type WebhookFormat } from '@countersign/contracts';
import { differences, type Occasion } from '@countersign/event-store';

export interface WebhookSettings extends Pick<
  Webhook,
  'name' | 'description' | 'url' | 'timeoutSeconds' | 'maxRetries' | 'isEnabled'
> {
  /** Null stands for every event, including those of later versions. */
  events: EventName[] | null;
}

export interface WebhookState
  extends
    WebhookSettings,
    Pick<Webhook, 'id' | 'libraryId' | 'format' | 'isArchived' | 'createdAt' | 'updatedAt'> {
  organizationId: string;
}

export type WebhookEvent =
  | { type: 'WebhookCreated'; format: WebhookFormat; settings: WebhookSettings }
  | { type: 'WebhookChanged'; changes: Partial<WebhookSettings> }
  | { type: 'SigningSecretChanged' }
  | { type: 'WebhookArchived' };

export const initialState: WebhookState = {
  id: '',
  organizationId: '',
  libraryId: null,
  name: '',
  description: null,
  url: '',
  events: null,
  format: 'duro',
  timeoutSeconds: 0,
  maxRetries: 0,
  isEnabled: true,
  isArchived: false,
  createdAt: '',
  updatedAt: '',
};

export function evolve(
  state: WebhookState,
  event: WebhookEvent,
  { streamId, organizationId, libraryId, occurredAt }: Occasion,
): WebhookState {
  const webhook = { ...state, updatedAt: occurredAt };
  switch (event.type) {
    case 'WebhookCreated':
      return {
        ...webhook,
        ...event.settings,
        format: event.format,
        id: streamId,
        organizationId,
        libraryId,
        createdAt: occurredAt,
      };
    case 'WebhookChanged':
      return { ...webhook, ...event.changes };
    case 'SigningSecretChanged':
      return webhook;
    case 'WebhookArchived':
      return { ...webhook, isArchived: true };
  }
}

export function change(
  webhook: WebhookState,
  { events, ...wanted }: Partial<WebhookSettings>,
): WebhookEvent[] {
  if (events?.length === 0)
    throw invalid('events', 'must leave the webhook with at least one event; disable or archive it instead');
  const changes = differences<WebhookSettings>(webhook, {
    ...wanted,
    events: events && [...new Set(events)],
  });
  return changes ? [{ type: 'WebhookChanged', changes }] : [];
}
