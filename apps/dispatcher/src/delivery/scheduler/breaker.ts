/** More than any one delivery has attempts, so a single bad message cannot open the circuit. */
export const FAILURES_TO_OPEN = 20;
const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 300_000;

/** Whether an answer shows an endpoint that is down or overloaded, rather than one that refuses a message. */
export const isOutage = (responseCode: number | null): boolean =>
  responseCode === null || responseCode >= 500 || responseCode === 408 || responseCode === 429;

/** An endpoint's circuit breaker. While it is open, one probe goes out after each pause, and the pauses double. */
export class Breaker {
  /** The time of the next probe; null while it is closed. */
  probeAt: number | null = null;
  private failures = 0;
  private pause = FIRST_PAUSE_MS;

  get isOpen(): boolean {
    return this.probeAt !== null;
  }

  close(): void {
    this.probeAt = null;
    this.failures = 0;
    this.pause = FIRST_PAUSE_MS;
  }

  open(now: number): void {
    this.probeAt = now + this.pause;
    this.pause = Math.min(this.pause * 2, LONGEST_PAUSE_MS);
  }

  /** Attempts that were under way when it opened end during the pause, and do not lengthen it. */
  fail(now: number): void {
    if (this.probeAt === null ? ++this.failures >= FAILURES_TO_OPEN : now >= this.probeAt) this.open(now);
  }

  probeNow(now: number): void {
    if (this.probeAt !== null) this.probeAt = now;
  }
}
