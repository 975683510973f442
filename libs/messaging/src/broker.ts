import { setTimeout as sleep } from 'node:timers/promises';
import { subjects } from '@countersign/contracts';
import { log, StartupError } from '@countersign/service';
import {
  AuthorizationError,
  connect,
  type ConnectionOptions,
  type NatsConnection,
} from '@nats-io/transport-node';

const RECONNECT_MS = 250;
/** Room for the headers that travel with a payload. */
const HEADER_ALLOWANCE = 4096;
const DEFAULT_MAX_PAYLOAD = 1024 * 1024;

function optionsFor(natsUrl: string, client: string): ConnectionOptions {
  const urls = natsUrl.split(',').map((url) => new URL(url));
  const [user, pass] = [urls[0]?.username, urls[0]?.password].map((part) => decodeURIComponent(part ?? ''));
  return {
    name: client,
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(urls[0]?.protocol === 'tls:' ? { tls: {} } : {}),
    inboxPrefix: subjects.inbox(client),
    maxReconnectAttempts: -1,
    ignoreAuthErrorAbort: true,
    reconnectTimeWait: RECONNECT_MS,
    pingInterval: 5000,
    noAsyncTraces: true,
  };
}

/** A process's one connection to NATS. It reconnects for as long as the process lives. */
export class Broker {
  isConnected = true;
  private readonly reconnectListeners = new Set<() => void>();

  constructor(
    readonly connection: NatsConnection,
    readonly client: string,
  ) {
    void this.watch();
  }

  /** Waits up to `patienceMs` for a server that is still starting. */
  static async connect(natsUrl: string, client: string, patienceMs = 30_000): Promise<Broker> {
    const options = optionsFor(natsUrl, client);
    for (const deadline = Date.now() + patienceMs; ; await sleep(RECONNECT_MS)) {
      try {
        return new Broker(await connect(options), client);
      } catch (error) {
        // The server gives a client two seconds to authenticate, which a busy machine can miss.
        if (error instanceof AuthorizationError && !/timeout/i.test(error.message))
          throw new StartupError('NATS refused the credentials in NATS_URL.');
        if (Date.now() < deadline) continue;
        throw new StartupError(`NATS does not answer at ${String(options.servers)}; check NATS_URL.`);
      }
    }
  }

  /** The most bytes that one message can carry. */
  get capacity(): number {
    return (this.connection.info?.max_payload ?? DEFAULT_MAX_PAYLOAD) - HEADER_ALLOWANCE;
  }

  /** Returns a function that removes the listener. */
  onReconnect(listener: () => void): () => void {
    this.reconnectListeners.add(listener);
    return () => this.reconnectListeners.delete(listener);
  }

  async close(): Promise<void> {
    if (this.isConnected) await this.connection.flush().catch(() => undefined);
    await this.connection.close();
  }

  private async watch(): Promise<void> {
    for await (const status of this.connection.status()) {
      if (status.type === 'error') log.error({ err: status.error }, 'NATS reported an error');
      if (status.type !== 'disconnect' && status.type !== 'reconnect') continue;
      this.isConnected = status.type === 'reconnect';
      log.warn(this.isConnected ? 'connected to NATS again' : 'lost the connection to NATS');
      if (this.isConnected) for (const listener of this.reconnectListeners) listener();
    }
  }
}
