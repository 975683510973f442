import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** Binds a port and lets it go again. Port 0 picks a free one. Rejects with the system's error. */
export async function tryPort(port: number, host = '127.0.0.1'): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return bound;
}

export const freePort = (preferred = 0): Promise<number> => tryPort(preferred).catch(() => tryPort(0));
