import type { AddressGuard } from './address-guard/address-guard';
import { Connection } from './connection';

/**
 * Kept-alive connections. undici's own pool looks through all of an origin's connections for each request, and
 * thousands of them may be hanging.
 */
export class ConnectionPool {
  /** Origins without TLS that have turned out to speak only HTTP/2. */
  readonly cleartextHttp2 = new Set<string>();
  private readonly all = new Set<Connection>();
  /** By origin, the most recently used last. Those that a burst left over sink to the bottom, and expire. */
  private readonly idle = new Map<string, Connection[]>();

  constructor(private readonly guard: AddressGuard) {}

  take(origin: string): Connection {
    return this.idle.get(origin)?.pop() ?? this.open(origin);
  }

  open(origin: string): Connection {
    const connection = new Connection(origin, this.guard, this.cleartextHttp2.has(origin));
    connection.onDisconnect(() => this.expire(connection));
    this.all.add(connection);
    return connection;
  }

  /** For one whose answer was read to its end. */
  giveBack(connection: Connection): void {
    if (!connection.isOpen) this.close(connection);
    else if (!this.idle.get(connection.origin)?.push(connection))
      this.idle.set(connection.origin, [connection]);
  }

  close(connection: Connection): void {
    this.all.delete(connection);
    connection.close();
  }

  closeAll(): void {
    for (const connection of this.all) this.close(connection);
  }

  private expire(connection: Connection): void {
    const idle = this.idle.get(connection.origin) ?? [];
    const place = idle.indexOf(connection);
    if (place >= 0) idle.splice(place, 1).forEach((expired) => this.close(expired));
    if (idle.length === 0) this.idle.delete(connection.origin);
  }
}
