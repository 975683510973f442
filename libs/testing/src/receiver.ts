import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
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

/** A webhook receiver on loopback. It never keeps a test's process alive. */
export class Receiver {
  readonly requests: Received[] = [];
  private readonly server: Server;

  private constructor(public respond: Responder) {
    this.server = createServer((request, response) => {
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
    });
    this.server.on('connection', (socket) => socket.unref());
  }

  static async start(respond: Responder = () => 200): Promise<Receiver> {
    const receiver = new Receiver(respond);
    await once(receiver.server.listen(0, '127.0.0.1').unref(), 'listening');
    return receiver;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/hook`;
  }

  /** The requests so far, once there are at least `count`. */
  waitFor(count: number): Promise<Received[]> {
    return eventually(() => {
      if (this.requests.length < count) throw new Error(`Got ${this.requests.length} of ${count} requests.`);
      return [...this.requests];
    });
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}
