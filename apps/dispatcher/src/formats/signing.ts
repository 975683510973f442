import { createHmac, randomBytes } from 'node:crypto';

const PREFIX = 'whsec_';
const ENCODED_SECRET = /^whsec_[A-Za-z0-9+/]+={0,2}$/;

export interface Signable {
  deliveryId: string;
  body: Buffer;
  secret: string;
  /** Unix seconds at the time of the attempt. */
  timestamp: number;
}

export const generateSecret = (): string => PREFIX + randomBytes(32).toString('base64');

export function hmac(key: string | Buffer, prefix: string, body: Buffer): Buffer {
  return createHmac('sha256', key).update(prefix).update(body).digest();
}

/** The headers of the Standard Webhooks specification, which every signed delivery carries. */
export function standardHeaders({ deliveryId, body, secret, timestamp }: Signable): Record<string, string> {
  const key = ENCODED_SECRET.test(secret) ? Buffer.from(secret.slice(PREFIX.length), 'base64') : secret;
  return {
    'webhook-id': deliveryId,
    'webhook-timestamp': String(timestamp),
    'webhook-signature': `v1,${hmac(key, `${deliveryId}.${timestamp}.`, body).toString('base64')}`,
  };
}
