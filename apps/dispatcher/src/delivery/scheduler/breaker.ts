import { type AnswerKind, isOutage } from './answers';

/** More than any one delivery has attempts, so a single bad message cannot open the circuit. */
export const FAILURES_TO_OPEN = 20;
const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 300_000;

class Backoff {
  at = Infinity;
  private pause = FIRST_PAUSE_MS / 2;

  lengthen(now: number): void {
    this.pause = Math.min(this.pause * 2, LONGEST_PAUSE_MS);
    this.repeat(now);
  }

  repeat(now: number): void {
    this.at = now + this.pause;
  }
}

/**
 * An endpoint's circuit breaker. While it is open, one probe goes out after each pause, and the pauses double.
 * A delivery that has failed before may be what the receiver cannot take, so its failure proves little. Untried
 * deliveries therefore have pauses of their own, which grow only when one of them finds the endpoint down.
 */
export class Breaker {
  private failures = 0;
  private pauses: { any: Backoff; untried: Backoff } | undefined;

  get isOpen(): boolean {
    return this.pauses !== undefined;
  }

  /** From when a probe may go out; 0 while it is closed. */
  get nextProbeAt(): number {
    return this.pauses ? Math.min(this.pauses.any.at, this.pauses.untried.at) : 0;
  }

  /** The next probe goes out by this time, whatever is queued. */
  get latestProbeAt(): number | null {
    return this.pauses?.any.at ?? null;
  }

  wantsUntried(now: number): boolean {
    return this.pauses !== undefined && now >= this.pauses.untried.at;
  }

  foundNoUntried(now: number): void {
    this.pauses?.untried.repeat(now);
  }

  learn(kind: AnswerKind, isUntried: boolean, now: number): void {
    if (!isOutage(kind)) return this.close();
    if (!this.pauses) {
      // Retries of the same few messages that get a 500 are no sign of an outage.
      if ((kind === 'down' || isUntried) && ++this.failures >= FAILURES_TO_OPEN) this.open(now);
      return;
    }
    // Attempts that were under way when it opened end during the pause, and do not lengthen it.
    if (now < this.nextProbeAt) return;
    const { any, untried } = this.pauses;
    any.lengthen(now);
    if (isUntried && kind === 'down') untried.lengthen(now);
    else untried.repeat(now);
  }

  open(now: number): void {
    this.pauses = { any: new Backoff(), untried: new Backoff() };
    for (const backoff of Object.values(this.pauses)) backoff.lengthen(now);
  }

  close(): void {
    this.pauses = undefined;
    this.failures = 0;
  }

  /** The probe carries what is first in the queue, which is where a manual retry puts its delivery. */
  probeNow(now: number): void {
    if (!this.pauses) return;
    this.pauses.any.at = now;
    this.pauses.untried.repeat(now);
  }
}
