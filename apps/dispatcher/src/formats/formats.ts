import type { Change, ChangeEvent, WebhookFormat } from '@countersign/contracts';
import { hmac, type Signable } from './signing';

const MINUTE = 60;
const HOUR = 3600;

export interface Format {
  userAgent: string;
  timeoutSeconds: number;
  maxRetries: number;
  /** Seconds before each retry. */
  schedule: number[];
  render(deliveryId: string, event: ChangeEvent, change: Change): object;
  signatureHeaders(signable: Signable): Record<string, string>;
}

export const FORMATS: Record<WebhookFormat, Format> = {
  duro: {
    userAgent: 'Duro-Webhook-Service/1.0',
    timeoutSeconds: 30,
    maxRetries: 3,
    schedule: [1, 2, 4, 8, 16, 32, 64, 128, 256, 300],
    render: (eventId, { type, id, data }, { occurredAt }) => ({
      event: type,
      eventId,
      sourceId: id,
      timestamp: occurredAt,
      metadata: data,
    }),
    signatureHeaders: ({ secret, body }) => ({
      'x-webhook-signature': `sha256=${hmac(secret, '', body).toString('hex')}`,
    }),
  },
  hopsule: {
    userAgent: 'Countersign',
    timeoutSeconds: 5,
    maxRetries: 11,
    schedule: [5, MINUTE, 5 * MINUTE, 30 * MINUTE, ...[2, 2, 3, 3, 3, 4, 4].map((hours) => hours * HOUR)],
    render: (id, { type, subjectId, data }, { occurredAt, organizationId, snapshots }) => ({
      id,
      created_at: occurredAt,
      type,
      org_id: organizationId,
      data: snapshots[subjectId] ?? data,
    }),
    signatureHeaders: ({ secret, body, timestamp }) => {
      const [plain, timed] = ['', `${timestamp}.`].map((prefix) =>
        hmac(secret, prefix, body).toString('hex'),
      );
      return { 'x-hopsule-signature': `t=${timestamp},sha256=${plain},v1=${timed}` };
    },
  },
};
