import { within } from './within';

const CHECK_TIMEOUT_MS = 2000;

export interface Readiness {
  status: 'ready' | 'starting' | 'stopping' | 'unavailable';
  checks: Record<string, boolean>;
}

const checks = new Map<string, () => Promise<boolean> | boolean>();
let phase: Exclude<Readiness['status'], 'unavailable'> = 'starting';

/** Names something that the process cannot work without. A check that throws or hangs has failed. */
export function readyWhen(name: string, check: () => Promise<boolean> | boolean): void {
  checks.set(name, check);
}

export function enterPhase(next: typeof phase): void {
  phase = next;
}

/** Lets a request that waits on purpose end early, since shutdown waits for requests. */
export const isStopping = (): boolean => phase === 'stopping';

export async function readiness(): Promise<Readiness> {
  const results = await Promise.all(
    [...checks].map(async ([name, check]) => {
      const passed = await within(CHECK_TIMEOUT_MS, Promise.resolve().then(check)).catch(() => false);
      return [name, passed] as const;
    }),
  );
  const isCutOff = phase === 'ready' && results.some(([, passed]) => !passed);
  return { status: isCutOff ? 'unavailable' : phase, checks: Object.fromEntries(results) };
}
