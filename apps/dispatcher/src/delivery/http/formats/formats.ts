import type { WebhookFormat } from '@countersign/contracts';
import type { Event } from '../../../events/event';
import { withMember } from '../../../events/json-text';
import { legacyBody } from './legacy-body';
import { bodySignature, type Signable, timedSignature } from './signing';

/** What a format puts on the wire. Its defaults and retry schedule are in `FORMAT_RULES`. */
export interface Format {
  userAgent: string;
  /** Its own signature, beside that of Standard Webhooks. */
  signature?: { header: string; sign(signable: Signable): string };
  /** Every attempt renders the body anew, so its bytes must depend on the arguments alone. */
  render(event: Event, deliveryId: string, webhookId: string): string;
}

const DURO_AGENT = 'Duro-Webhook-Service/1.0';

export const FORMATS: Record<WebhookFormat, Format> = {
  duro: {
    userAgent: DURO_AGENT,
    signature: { header: 'x-webhook-signature', sign: bodySignature },
    render: ({ type, id, occurredAt, data }, eventId) =>
      withMember({ event: type, eventId, sourceId: id, timestamp: occurredAt }, 'metadata', data),
  },
  duro_legacy: {
    userAgent: DURO_AGENT,
    signature: { header: 'x-duro-signature', sign: bodySignature },
    render: legacyBody,
  },
  hopsule: {
    userAgent: 'Countersign',
    signature: { header: 'x-hopsule-signature', sign: timedSignature },
    render: ({ type, occurredAt, organizationId, snapshot, data }, id) =>
      withMember({ id, created_at: occurredAt, type, org_id: organizationId }, 'data', snapshot ?? data),
  },
  standard: {
    userAgent: 'Countersign',
    render: ({ type, occurredAt, snapshot, data }) =>
      withMember({ type, timestamp: occurredAt }, 'data', snapshot ?? data),
  },
};
