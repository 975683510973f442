import type { WebhookFormat } from '@countersign/contracts';
import type { Event } from '../../../published-events/event';
import { withMember } from '../../../published-events/json-text';
import { hasLegacyName, legacyBody } from './legacy-body';
import { bodySignature, type Signable, timedSignature } from './signing';

const MINUTE = 60;
const HOUR = 3600;

export interface Format {
  userAgent: string;
  timeoutSeconds: number;
  maxRetries: number;
  /** Seconds before each retry. */
  schedule: number[];
  autoDisable: boolean;
  /** Whether a 410 means that the receiver wants no more. */
  heedsGone?: boolean;
  /** Its own signature, beside that of Standard Webhooks. */
  signature?: { header: string; sign(signable: Signable): string };
  expresses(type: string): boolean;
  /** Every attempt renders the body anew, so its bytes must depend on the arguments alone. */
  render(event: Event, deliveryId: string, webhookId: string): string;
}

const duro = { userAgent: 'Duro-Webhook-Service/1.0', timeoutSeconds: 30, autoDisable: false };

const overADay = {
  userAgent: 'Countersign',
  maxRetries: 11,
  schedule: [5, MINUTE, 5 * MINUTE, 30 * MINUTE, ...[2, 2, 3, 3, 3, 4, 4].map((hours) => hours * HOUR)],
  autoDisable: true,
  expresses: () => true,
};

export const FORMATS: Record<WebhookFormat, Format> = {
  duro: {
    ...duro,
    maxRetries: 3,
    schedule: [1, 2, 4, 8, 16, 32, 64, 128, 256, 300],
    signature: { header: 'x-webhook-signature', sign: bodySignature },
    expresses: () => true,
    render: ({ type, id, occurredAt, data }, eventId) =>
      withMember({ event: type, eventId, sourceId: id, timestamp: occurredAt }, 'metadata', data),
  },
  duro_legacy: {
    ...duro,
    maxRetries: 8,
    schedule: [5, 30, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR, 4 * HOUR],
    signature: { header: 'x-duro-signature', sign: bodySignature },
    expresses: hasLegacyName,
    render: legacyBody,
  },
  hopsule: {
    ...overADay,
    timeoutSeconds: 5,
    signature: { header: 'x-hopsule-signature', sign: timedSignature },
    render: ({ type, occurredAt, organizationId, snapshot, data }, id) =>
      withMember({ id, created_at: occurredAt, type, org_id: organizationId }, 'data', snapshot ?? data),
  },
  standard: {
    ...overADay,
    timeoutSeconds: 15,
    heedsGone: true,
    render: ({ type, occurredAt, snapshot, data }) =>
      withMember({ type, timestamp: occurredAt }, 'data', snapshot ?? data),
  },
};
