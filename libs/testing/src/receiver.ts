import { once } from 'node:events';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { freePort } from '@countersign/local-servers';
import type { Json } from './api-client';
import { eventually } from './eventually';

export interface Received {
  path: string;
  headers: Record<string, string>;
  bytes: Buffer;
  body: Json;
  at: number;
}

/** Gives a status to answer with, or nothing if it has seen to the response itself. */
export type Responder = (request: Received, response: ServerResponse, ordinal: number) => number | undefined;

/** In PEM. */
export interface Certificate {
  key: string;
  cert: string;
}

/** A webhook receiver on loopback. It never keeps a test's process alive. */
export class Receiver {
  readonly requests: Received[] = [];
  private readonly server: Server;

  private constructor(
    public respond: Responder,
    private readonly tls?: Certificate,
  ) {
    const listener: RequestListener = (request, response) => {
      buffer(request).then(
        (bytes) => {
          const headers = request.headers as Record<string, string>;
          const received = {
            path: request.url ?? '',
            headers,
            bytes,
            body: JSON.parse(bytes.toString() || 'null'),
            at: Date.now(),
          };
          const status = this.respond(received, response, this.requests.push(received));
          if (status) response.writeHead(status).end();
        },
        () => response.destroy(),
      );
    };
    this.server = tls ? createTlsServer(tls, listener) : createServer(listener);
    this.server.on('connection', (socket) => socket.unref());
  }

  static async start(respond: Responder = () => 200, tls?: Certificate): Promise<Receiver> {
    const receiver = new Receiver(respond, tls);
    // Not port 0: tests close a receiver and count on its port staying theirs.
    await once(receiver.server.listen(await freePort(), '127.0.0.1').unref(), 'listening');
    return receiver;
  }

  get url(): string {
    return `${this.tls ? 'https' : 'http'}://127.0.0.1:${(this.server.address() as AddressInfo).port}/hook`;
  }

  /** The requests so far, once there are at least `count`. */
  waitFor(count: number): Promise<Received[]> {
    return eventually(() => {
      if (this.requests.length < count) throw new Error(`Got ${this.requests.length} of ${count} requests.`);
      return [...this.requests];
    });
  }

  /** Listens again at the URL that it had before it was closed. */
  async reopen(url: string): Promise<void> {
    await once(this.server.listen(Number(new URL(url).port), '127.0.0.1').unref(), 'listening');
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}
