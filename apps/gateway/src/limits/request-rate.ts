import { hash } from 'node:crypto';
import { errorCode } from '@countersign/contracts';

const MINUTE_MS = 60_000;

const rateLimited = errorCode('RATE_LIMITED', 429, 'Too many requests; `Retry-After` says how long to wait.');

/** A bucket for each credential, which holds a minute's requests and refills evenly. */
export class RequestRate {
  /** When each bucket will be full again. A full bucket needs no entry. */
  private readonly fullAt = new Map<string, number>();
  private sweptAt = 0;

  constructor(private readonly perMinute: number) {}

  /** Counts a request, or refuses it. A refused one is not counted. */
  admit(credential: string, now: number): void {
    this.sweep(now);
    const key = hash('sha256', credential, 'base64');
    const interval = MINUTE_MS / this.perMinute;
    const fullAt = Math.max(this.fullAt.get(key) ?? 0, now) + interval;
    const waitMs = fullAt - now - MINUTE_MS;
    // The margin absorbs the rounding of an interval that does not divide a minute.
    if (waitMs > interval / 1000) {
      const retryAfter = Math.ceil(waitMs / 1000);
      throw rateLimited(
        `This credential may send ${this.perMinute} requests a minute; try again in ${retryAfter} s.`,
        { retryAfter },
      );
    }
    this.fullAt.set(key, fullAt);
  }

  private sweep(now: number): void {
    if (now - this.sweptAt < MINUTE_MS) return;
    this.sweptAt = now;
    for (const [key, fullAt] of this.fullAt) if (fullAt <= now) this.fullAt.delete(key);
  }
}
