import { createHmac, createSecretKey, type KeyObject, randomBytes } from 'node:crypto';

const PREFIX = 'whsec_';
const ENCODED_SECRET = /^whsec_[A-Za-z0-9+/]+={0,2}$/;

/** A secret as its text, and as Standard Webhooks reads it. Node signs faster with keys than with bytes. */
export interface SigningKey {
  text: KeyObject;
  standard: KeyObject;
}

export interface Signable {
  deliveryId: string;
  body: Buffer;
  /** The present one, and during a rotation's overlap the one before it. */
  keys: [SigningKey, ...SigningKey[]];
  /** Unix seconds at the time of the attempt. */
  timestamp: number;
}

export const generateSecret = (): string => PREFIX + randomBytes(32).toString('base64');

export function signingKeyOf(secret: string): SigningKey {
  const text = createSecretKey(secret, 'utf8');
  const standard = ENCODED_SECRET.test(secret)
    ? createSecretKey(secret.slice(PREFIX.length), 'base64')
    : text;
  return { text, standard };
}

function hmac(key: KeyObject, prefix: string, body: Buffer, encoding: 'hex' | 'base64'): string {
  return createHmac('sha256', key).update(prefix).update(body).digest(encoding);
}

/** It has room for one signature, so it changes over at the moment of a rotation. */
export function bodySignature({ keys: [key], body }: Signable): string {
  return `sha256=${hmac(key.text, '', body, 'hex')}`;
}

export function timedSignature(signable: Signable): string {
  const { keys, body, timestamp } = signable;
  const timed = keys.map(({ text }) => `v1=${hmac(text, `${timestamp}.`, body, 'hex')}`);
  return [`t=${timestamp}`, bodySignature(signable), ...timed].join(',');
}

/** As the Standard Webhooks specification has it. */
export function standardSignature({ deliveryId, body, keys, timestamp }: Signable): string {
  return keys
    .map(({ standard }) => `v1,${hmac(standard, `${deliveryId}.${timestamp}.`, body, 'base64')}`)
    .join(' ');
}
