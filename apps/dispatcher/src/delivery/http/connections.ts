import { type buildConnector, Client } from 'undici';

/** Made once, since an error's stack costs more than closing a socket does. */
const CLOSED = new Error('The connection was closed.');

/**
 * Kept-alive connections, each for one request at a time. undici's own pool looks through all of an origin's
 * connections for each request, and thousands of them may be hanging.
 */
export class Connections {
  private readonly all = new Set<Client>();
  /** By origin, the most recently used last. Those that a burst left over sink to the bottom, and expire. */
  private readonly idle = new Map<string, Client[]>();

  constructor(private readonly connect: buildConnector.connector) {}

  take(origin: string): Client {
    return this.idle.get(origin)?.pop() ?? this.open(origin);
  }

  open(origin: string): Client {
    const client = new Client(origin, { connect: this.connect, headersTimeout: 0, bodyTimeout: 0 });
    this.all.add(client);
    return client.on('disconnect', () => this.expire(origin, client));
  }

  /** For one whose answer was read to its end. */
  giveBack(origin: string, client: Client): void {
    if (!client.stats.connected) this.close(client);
    else if (!this.idle.get(origin)?.push(client)) this.idle.set(origin, [client]);
  }

  close(client: Client): void {
    this.all.delete(client);
    void client.destroy(CLOSED);
  }

  closeAll(): void {
    for (const client of this.all) this.close(client);
  }

  private expire(origin: string, client: Client): void {
    const idle = this.idle.get(origin) ?? [];
    const place = idle.indexOf(client);
    if (place >= 0) idle.splice(place, 1).forEach((expired) => this.close(expired));
    if (idle.length === 0) this.idle.delete(origin);
  }
}
