const SHORTEST_PAUSE_MS = 1000;
const LONGEST_OWN_PAUSE_MS = 300_000;
/** A receiver that keeps asking for patience is left alone for at least this share of the time that it has been asking. */
const BACK_OFF_SHARE = 0.1;

/** The pause of a whole endpoint whose receiver has asked for patience. */
export class Throttle {
  until = 0;
  private askingSince: number | undefined;

  /** `retryAfterMs` is 0 if the receiver named no time. */
  ask(retryAfterMs: number, now: number): void {
    this.askingSince ??= now;
    const backOff = Math.min((now - this.askingSince) * BACK_OFF_SHARE, LONGEST_OWN_PAUSE_MS);
    this.extendTo(now + Math.max(retryAfterMs, backOff, SHORTEST_PAUSE_MS));
  }

  extendTo(time: number): void {
    this.until = Math.max(this.until, time);
  }

  /** After any other answer. A pause that has begun runs its course. */
  relax(): void {
    this.askingSince = undefined;
  }

  lift(): void {
    this.until = 0;
    this.relax();
  }
}
