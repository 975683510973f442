import { deliveryIdOf, type Event } from '../../../events/event';
import { MASK, type Secrets } from '../../../subscriptions/webhooks/secrets';
import type { WebhookState } from '../../../subscriptions/webhooks/webhook';
import { FORMATS } from './formats';
import { type Signable, type SigningKey, signingKeyOf, standardSignature } from './signing';

type Recipient = Pick<WebhookState, 'id' | 'format'>;
type Headers = Record<string, string>;

export interface SignedMessage {
  id: string;
  headers: Headers;
  body: Buffer;
}

const presentKeys = new WeakMap<Secrets, SigningKey>();

export function bodyOf({ id, format }: Recipient, event: Event): string {
  return FORMATS[format].render(event, deliveryIdOf(event.key, id), id);
}

function openHeaders({ format }: Recipient, deliveryId: string, timestamp: number): Headers {
  return {
    'content-type': 'application/json',
    'user-agent': FORMATS[format].userAgent,
    'webhook-id': deliveryId,
    'webhook-timestamp': String(timestamp),
  };
}

/** What a receiver gets for an event at the time `now`, in milliseconds. */
export function signedMessage(
  webhook: Recipient,
  secrets: Secrets,
  event: Event,
  now: number,
): SignedMessage {
  const { render, signature } = FORMATS[webhook.format];
  const deliveryId = deliveryIdOf(event.key, webhook.id);
  const body = Buffer.from(render(event, deliveryId, webhook.id));
  const timestamp = Math.floor(now / 1000);
  const headers = openHeaders(webhook, deliveryId, timestamp);

  for (const { name, value } of secrets.headers) headers[name.toLowerCase()] = value;
  if (secrets.basicCredentials) headers.authorization = `Basic ${secrets.basicCredentials}`;
  if (secrets.signing) {
    const key = presentKeys.get(secrets) ?? signingKeyOf(secrets.signing);
    presentKeys.set(secrets, key);
    const signable: Signable = { deliveryId, body, timestamp, keys: [key] };
    const { previous } = secrets;
    if (previous && now < Date.parse(previous.until)) signable.keys.push(signingKeyOf(previous.secret));
    headers['webhook-signature'] = standardSignature(signable);
    if (signature) headers[signature.header] = signature.sign(signable);
  }
  return { id: deliveryId, headers, body };
}

/** An attempt's headers as the log shows them. They are not stored, so the names follow the present settings. */
export function maskedHeaders(webhook: Recipient, secrets: Secrets, deliveryId: string, at: string): Headers {
  const hidden = [
    ...secrets.headers.map(({ name }) => name.toLowerCase()),
    secrets.basicCredentials && 'authorization',
    secrets.signing && 'webhook-signature',
    secrets.signing && FORMATS[webhook.format].signature?.header,
  ];
  return {
    ...openHeaders(webhook, deliveryId, Math.floor(Date.parse(at) / 1000)),
    ...Object.fromEntries(hidden.filter(Boolean).map((name) => [name, MASK])),
  };
}
