import { createHmac, createSecretKey, randomUUID } from 'node:crypto';
import { Pool } from 'undici';
import { type Audience, EVENT_TYPE, followersOf, SECRET, type WorkEvent } from '../workload';

const CONNECTIONS = 32;
/** A pool looks through its connections for each request, so many connections are spread over several pools. */
const MAX_POOL_SIZE = 256;

export const connectionsFor = ({ connections = CONNECTIONS }: Audience): number => connections;
const TIMEOUT_MS = 15_000;

export interface Delivery {
  id: string;
  endpoint: number;
  body: string;
}

export interface Attempt extends Delivery {
  status: number;
  milliseconds: number;
  answer: string;
}

/** The body is the one that Countersign's `standard` format sends. */
export function deliveriesOf(audience: Audience, { topic, occurredAt, data }: WorkEvent): Delivery[] {
  const body = JSON.stringify({ type: EVENT_TYPE, timestamp: occurredAt, data });
  return followersOf(audience, topic).map((endpoint) => ({ id: randomUUID(), endpoint, body }));
}

/** Signs as Standard Webhooks says, and posts through undici's fastest interface. */
export function posterTo(audience: Audience): (delivery: Delivery) => Promise<Attempt> {
  const key = createSecretKey(SECRET.slice('whsec_'.length), 'base64');
  const connections = connectionsFor(audience) > MAX_POOL_SIZE ? CONNECTIONS : connectionsFor(audience);
  const options = { connections, headersTimeout: TIMEOUT_MS, connect: { ca: audience.authority } };
  const pools = Array.from(
    { length: connectionsFor(audience) / connections },
    () => new Pool(audience.receiverUrl, options),
  );

  return ({ id, endpoint, body }) =>
    new Promise((resolve, reject) => {
      const startedAt = Date.now();
      const timestamp = String(Math.floor(startedAt / 1000));
      const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
      const headers = {
        'content-type': 'application/json',
        'user-agent': 'Baseline',
        'webhook-id': id,
        'webhook-timestamp': timestamp,
        'webhook-signature': `v1,${signature}`,
      };
      const attempt = { id, endpoint, body, status: 0, milliseconds: 0, answer: '' };
      (pools[endpoint % pools.length] as Pool).dispatch(
        { path: `/${endpoint}`, method: 'POST', headers, body },
        {
          onRequestStart: () => undefined,
          onResponseStart: (_, status) => (attempt.status = status),
          onResponseData: (_, chunk) => (attempt.answer += chunk.toString()),
          onResponseEnd: () => resolve(Object.assign(attempt, { milliseconds: Date.now() - startedAt })),
          onResponseError: (_, error) => reject(error),
        },
      );
    });
}
