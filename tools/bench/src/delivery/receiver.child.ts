import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { Webhook } from 'standardwebhooks';
import { now } from '../harness/measure';
import { expose } from '../harness/remote';
import { SECRET } from './workload';

const VERIFY_EVERY = 100;
const PATIENCE_MS = 60_000;

export interface Behaviour {
  tls?: { key: string; cert: string };
  /** The least and the most time that an answer takes. */
  answerMs?: readonly [number, number];
  /** So many first attempts get a 500. */
  failurePercent?: number;
}

const verifier = new Webhook(SECRET);
const ids = new Set<string>();
let delays: number[] | undefined;
let wanted = { count: Infinity, reached: (): void => undefined };
let hanging = 0;
let sender = '';
let behaviour: Behaviour;
let server: Server;

/** A bad signature throws, which ends this process and the benchmark with it. */
function receive({ headers }: IncomingMessage, chunks: Buffer[]): void {
  const id = headers['webhook-id'] as string;
  if (delays) {
    const at = now();
    // A command has no field for the time, so its client puts that in a name.
    const { publishedAt, name } = JSON.parse(Buffer.concat(chunks).toString()).data;
    delays.push(at - Number(publishedAt ?? name));
  }
  if (ids.size % VERIFY_EVERY === 0)
    verifier.verify(Buffer.concat(chunks), headers as Record<string, string>);
  if (ids.add(id).size >= wanted.count) wanted.reached();
}

/** Requests to `/answer` are not counted, and those to `/hang` are not answered either. */
function handle(request: IncomingMessage, response: ServerResponse): void {
  if (request.url?.startsWith('/answer'))
    return void request.resume().on('end', () => response.writeHead(204).end());
  if (request.url?.startsWith('/hang')) {
    hanging++;
    return void request.resume().socket.once('close', () => hanging--);
  }
  const chunks: Buffer[] = [];
  request
    .on('data', (chunk: Buffer) => chunks.push(chunk))
    .on('end', () => {
      const isFirst = !ids.has(request.headers['webhook-id'] as string);
      if (isFirst) receive(request, chunks);
      answer(response, isFirst && ids.size % 100 < (behaviour.failurePercent ?? 0) ? 500 : 204);
    });
}

function answer(response: ServerResponse, status: number): void {
  if (!behaviour.answerMs) return void response.writeHead(status).end();
  const [least, most] = behaviour.answerMs;
  setTimeout(() => response.writeHead(status).end(), least + Math.round(Math.random() * (most - least)));
}

const receiver = {
  async listen(wanted: Behaviour): Promise<void> {
    behaviour = wanted;
    const options = { keepAliveTimeout: PATIENCE_MS };
    server = wanted.tls
      ? createTlsServer({ ...options, ...wanted.tls }, handle)
      : createServer(options, handle);
    await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 4096 }), 'listening');
  },

  url: () => `${behaviour.tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`,

  beginRound(from: string, { isTimed = false } = {}): void {
    sender = from;
    ids.clear();
    delays = isTimed ? [] : undefined;
  },

  /** Waits for so many distinct ids, and gives the milliseconds that each took if the round is timed. */
  async arrivals(count: number): Promise<number[]> {
    const { promise, resolve, reject } = Promise.withResolvers<undefined>();
    let seen = ids.size;
    const watchdog = setInterval(() => {
      if (ids.size === seen) reject(new Error(`Only ${seen} of ${count} deliveries arrived from ${sender}.`));
      seen = ids.size;
    }, PATIENCE_MS);
    wanted = { count, reached: () => resolve(undefined) };
    if (ids.size < count) await promise;
    clearInterval(watchdog);
    return delays ?? [];
  },

  hanging: () => hanging,
  dropConnections: () => server.closeAllConnections(),
};

export type ReceiverMethods = typeof receiver;
expose(receiver);
