import { setTimeout as sleep } from 'node:timers/promises';

/** Turns Ctrl-C into a signal, for a command that has to clean up. */
export function onInterruption(): AbortSignal {
  const controller = new AbortController();
  // Not `once`: the launcher passes on a signal that the terminal has already sent here.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => controller.abort());
  return controller.signal;
}

/** For a command that never ends by itself, and would go on for nobody. */
export function onLossOfReader(): AbortSignal {
  const controller = new AbortController();
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => controller.abort());
  return controller.signal;
}

/** Ends early, and quietly, if the signal comes. */
export const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => undefined);
