import { connect, type Socket } from 'node:net';

/** RFC 8305's delay before the next address joins the race. */
const STAGGER_MS = 250;
const KEEP_ALIVE_MS = 60_000;

/** Alternates IPv6 and IPv4, so that a family that cannot be reached delays the other by one step only. */
function interleaved(addresses: string[]): string[] {
  const [first = [], second = []] = Map.groupBy(addresses, (address) => address.includes(':')).values();
  return [
    ...first.flatMap((address, index) => [address, ...second.slice(index, index + 1)]),
    ...second.slice(first.length),
  ];
}

/**
 * Connects to whichever address answers first. Node's own `autoSelectFamily` gives up on an address when it tries the
 * next, so it fails a distant receiver whose last address is unreachable. Here they all stay in the race.
 * `opened` hears of each socket, and ends the race by destroying them.
 */
export function connectToFirst(
  addresses: string[],
  port: number,
  opened: (socket: Socket) => void,
): Promise<Socket> {
  const { promise, resolve, reject } = Promise.withResolvers<Socket>();
  const untried = interleaved(addresses);
  const racing = new Set<Socket>();
  const errors: NodeJS.ErrnoException[] = [];
  let stagger: NodeJS.Timeout | undefined;

  function end(winner?: Socket): void {
    clearTimeout(stagger);
    untried.length = 0;
    for (const socket of racing) if (socket !== winner) socket.destroy();
    racing.clear();
    if (winner) resolve(winner);
    else reject(combined(errors));
  }

  function tryNext(): void {
    clearTimeout(stagger);
    const host = untried.shift();
    if (host === undefined) return racing.size === 0 ? end() : undefined;
    const socket = connect({
      host,
      port,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: KEEP_ALIVE_MS,
    });
    racing.add(socket);
    socket
      .once('connect', () => end(socket))
      .on('error', (error) => {
        if (!racing.delete(socket)) return;
        errors.push(error);
        tryNext();
      })
      .once('close', () => racing.has(socket) && end());
    if (untried.length > 0) stagger = setTimeout(tryNext, STAGGER_MS);
    opened(socket);
  }

  tryNext();
  return promise;
}

/** It names every address. Its code is that of one that could be reached, if any could. */
function combined(errors: NodeJS.ErrnoException[]): Error {
  const { code } = errors.find((error) => !/UNREACH|EADDRNOTAVAIL/.test(error.code ?? '')) ?? errors[0] ?? {};
  return Object.assign(new Error(errors.map(({ message }) => message).join('; ')), { code });
}
