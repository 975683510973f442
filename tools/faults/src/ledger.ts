import { setTimeout as sleep } from 'node:timers/promises';
import { isAcknowledged, type Route, type Write } from './history';

const RETRY_MS = 250;
/** After an outage, writers make up for this much of it in a burst. */
const CATCH_UP_MS = 10_000;

/** What the writers share: their pace, their patience, and the record of what they were told. */
export class Ledger {
  readonly writes: Write[] = [];
  readonly acknowledged: Record<Route, number> = { api: 0, published: 0 };
  /** The tries that had to be repeated, by their reason. */
  readonly setbacks = new Map<string, number>();
  private readonly nextTurn: Partial<Record<Route, number>> = {};

  constructor(
    private readonly perSecond: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Each route has half of the pace. */
  async turn(route: Route): Promise<void> {
    const now = performance.now();
    const at = Math.max(this.nextTurn[route] ?? now, now - CATCH_UP_MS);
    this.nextTurn[route] = at + 2000 / this.perSecond;
    await sleep(Math.max(0, at - now));
  }

  /** Tries until there is an answer, as a careful client does. */
  async insist<T>(route: Route, attempt: () => Promise<T>): Promise<T> {
    for (; ; await sleep(RETRY_MS)) {
      this.signal.throwIfAborted();
      try {
        return await attempt();
      } catch (error) {
        const { code, name } = error as NodeJS.ErrnoException;
        const reason = `${route} ${typeof code === 'string' ? code : name}`;
        this.setbacks.set(reason, (this.setbacks.get(reason) ?? 0) + 1);
      }
    }
  }

  record(write: Write): void {
    this.writes.push(write);
    if (isAcknowledged(write)) this.acknowledged[write.route]++;
  }
}
