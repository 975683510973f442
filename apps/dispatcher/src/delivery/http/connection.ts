import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { buildConnector, Client, type Dispatcher } from 'undici';
import type { AddressGuard } from './address-guard/address-guard';
import { AnswerStart } from './answer-start';
import { connectToFirst } from './connect-to-first';

const MAX_HEADER_BYTES = 256 * 1024;
/** Made once, since an error's stack costs more than closing a socket does. */
const CLOSED = new Error('The connection was closed.');

/** It has no timeout of its own: the attempt's covers connecting too. It offers HTTP/1.1 and HTTP/2. */
const startTls = buildConnector({ timeout: 0, allowH2: true });

/** One connection to a receiver, for one request at a time. */
export class Connection {
  readonly answerStart = new AnswerStart();
  private readonly client: Client;
  private sockets: Socket[] = [];
  private isClosed = false;

  constructor(
    readonly origin: string,
    private readonly guard: AddressGuard,
    /** HTTP/2 without TLS, which cannot be negotiated. */
    readonly isCleartextHttp2: boolean,
  ) {
    this.client = new Client(origin, {
      connect: (options, callback) =>
        void this.connect(options).then(
          (socket) => callback(null, socket),
          (error: Error) => callback(error, null),
        ),
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: MAX_HEADER_BYTES,
    });
  }

  get isOpen(): boolean {
    return this.client.stats.connected;
  }

  onDisconnect(listener: () => void): void {
    this.client.on('disconnect', listener);
  }

  send(request: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): void {
    this.answerStart.expect();
    this.client.dispatch(request, handler);
  }

  close(): void {
    this.isClosed = true;
    void this.client.destroy(CLOSED);
    for (const socket of this.sockets) socket.destroy();
  }

  /** Connects only to addresses that the guard has just admitted, so a name cannot turn private in between. */
  private async connect(options: buildConnector.Options): Promise<Socket> {
    const { hostname, protocol, port } = options;
    const isSecure = protocol === 'https:';
    const addresses = await this.guard.addressesOf(hostname, protocol);
    if (this.isClosed) throw CLOSED;
    this.sockets = [];
    const plain = await connectToFirst(addresses, Number(port || (isSecure ? 443 : 80)), (socket) =>
      this.sockets.push(socket),
    );

    // This property is how a connector tells undici which protocol to speak.
    if (this.isCleartextHttp2) return Object.assign(plain, { alpnProtocol: 'h2' });
    const socket = isSecure ? await secured(plain, options) : plain;
    if ((socket as TLSSocket).alpnProtocol !== 'h2') this.answerStart.watch(socket);
    return socket;
  }
}

function secured(httpSocket: Socket, options: buildConnector.Options): Promise<Socket> {
  return new Promise((resolve, reject) =>
    startTls({ ...options, httpSocket }, (error, socket) => (error ? reject(error) : resolve(socket))),
  );
}
