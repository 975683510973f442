import { createHmac, randomBytes } from 'node:crypto';

const PREFIX = 'whsec_';
const ENCODED_SECRET = /^whsec_[A-Za-z0-9+/]+={0,2}$/;

export interface Signable {
  deliveryId: string;
  body: Buffer;
  /** The present secret, and during a rotation's overlap the one before it. */
  secrets: [string, ...string[]];
  /** Unix seconds at the time of the attempt. */
  timestamp: number;
}

export const generateSecret = (): string => PREFIX + randomBytes(32).toString('base64');

function hmac(key: string | Buffer, prefix: string, body: Buffer, encoding: 'hex' | 'base64'): string {
  return createHmac('sha256', key).update(prefix).update(body).digest(encoding);
}

/** It has room for one signature, so it changes over at the moment of a rotation. */
export function bodySignature({ secrets: [secret], body }: Signable): string {
  return `sha256=${hmac(secret, '', body, 'hex')}`;
}

export function timedSignature(signable: Signable): string {
  const { secrets, body, timestamp } = signable;
  const timed = secrets.map((secret) => `v1=${hmac(secret, `${timestamp}.`, body, 'hex')}`);
  return [`t=${timestamp}`, bodySignature(signable), ...timed].join(',');
}

/** As the Standard Webhooks specification has it. */
export function standardSignature({ deliveryId, body, secrets, timestamp }: Signable): string {
  return secrets
    .map((secret) =>
      ENCODED_SECRET.test(secret) ? Buffer.from(secret.slice(PREFIX.length), 'base64') : secret,
    )
    .map((key) => `v1,${hmac(key, `${deliveryId}.${timestamp}.`, body, 'base64')}`)
    .join(' ');
}
