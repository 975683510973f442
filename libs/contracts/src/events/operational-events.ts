import type { EventType } from './event-type';

/** News of the dispatcher's own work. The subject is a webhook, and only a subscription that names them gets them. */
export const OPERATIONAL_EVENTS = {
  'webhook.delivery_exhausted': {
    permission: 'webhooks.read',
    enumName: 'WEBHOOK_DELIVERY_EXHAUSTED',
    description: 'A delivery to another webhook failed, and has no retries left.',
  },
  'webhook.disabled': {
    permission: 'webhooks.read',
    enumName: 'WEBHOOK_DISABLED',
    description: 'Another webhook was disabled because it kept failing or answered 410.',
  },
} satisfies Record<string, EventType>;
