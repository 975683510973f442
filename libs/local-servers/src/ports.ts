import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { StartupError } from '@countersign/service';

const LOOPBACK = '127.0.0.1';
/**
 * A picked port lies idle until its server starts, and again while that restarts. From 32768 up, the system may
 * meanwhile give it to any outgoing connection. Kubernetes has the ports from 30000.
 */
const QUIET_PORTS = { from: 20_000, to: 29_999 };
const MAX_PICKS = 1000;

const reserved = new Set<number>();

/** Binds a port and lets it go again. Rejects with the system's error. */
export async function tryPort(port: number, host = LOOPBACK): Promise<void> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  await once(server.close(), 'close');
}

function unlessTaken(error: NodeJS.ErrnoException): false {
  if (error.code === 'EADDRINUSE') return false;
  throw error;
}

const isIdle = (port: number, host: string): Promise<boolean> =>
  tryPort(port, host).then(() => true, unlessTaken);

/** Holds the UDP port of the same number: a lock that other stacks see, and that ends with this process. */
async function reserve(port: number): Promise<boolean> {
  const lock = createSocket('udp4').unref().bind(port, LOOPBACK);
  try {
    await once(lock, 'listening');
  } catch (error) {
    lock.close();
    return unlessTaken(error as NodeJS.ErrnoException);
  }
  reserved.add(port);
  return true;
}

/** A port for a server that starts later. No other stack picks it for as long as this process lives. */
export async function freePort({
  preferred,
  host = LOOPBACK,
}: { preferred?: number; host?: string } = {}): Promise<number> {
  if (preferred && (reserved.has(preferred) || (await reserve(preferred))) && (await isIdle(preferred, host)))
    return preferred;
  const { from, to } = QUIET_PORTS;
  for (let pick = 0; pick < MAX_PICKS; pick++) {
    const port = randomInt(from, to + 1);
    // Reserved first, so that the trial cannot get in the way of another stack's server.
    if ((await reserve(port)) && (await isIdle(port, host))) return port;
  }
  throw new StartupError(`No free port was found between ${from} and ${to}; stop what listens there.`);
}
