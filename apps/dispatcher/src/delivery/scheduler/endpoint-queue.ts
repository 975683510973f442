import { type Endpoint, isActive } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import type { LoggedEvent } from '../../events/event';
import type { Attempt } from '../http/attempt';
import { Breaker, isOutage } from './breaker';

const FIRST_WINDOW = 8;
const NARROWEST_WINDOW = 2;
export const WIDEST_WINDOW = 32;
const MAX_PREFETCH = 250;

/** This replica's right to a batch of deliveries. */
export interface Lease {
  readonly id: string;
  unsettled: number;
  isLost: boolean;
  readonly isSafe: boolean;
}

/** A delivery that this replica has in memory. */
export interface Job {
  queue: EndpointQueue;
  event: LoggedEvent;
  lease: Lease;
  retriesSpent: number;
  heldSince: number;
  /** It came straight from intake, and has a row neither in the queue nor in the log. */
  isFresh: boolean;
}

/** One endpoint's work on this replica. An endpoint earns room by answering, so one that hangs holds little. */
export class EndpointQueue {
  waiting: Job[] = [];
  inFlight = 0;
  /** When its first delivery in the queue is due, as far as this replica knows. */
  dueAt = Infinity;
  /** When its rate limit allows the next claim. */
  pacedUntil = 0;
  usedAt = Date.now();
  /** Its last attempt timed out. */
  isLikelyToHang = false;
  readonly breaker = new Breaker();
  private window = FIRST_WINDOW;
  private recentSuccesses = 0;
  private known: Endpoint;

  constructor(
    public subscriptions: OrganizationSubscriptions,
    readonly id: string,
  ) {
    this.known = subscriptions.endpoint(id) as Endpoint;
  }

  /** The endpoint as it is now. Someone who changes or retries it expects to see it tried. */
  get endpoint(): Endpoint {
    const present = this.subscriptions.endpoint(this.id) as Endpoint;
    if (present === this.known) return present;
    if (present.url !== this.known.url || present.isEnabled !== this.known.isEnabled) this.breaker.close();
    else this.breaker.probeNow(Date.now());
    this.pacedUntil = 0;
    return (this.known = present);
  }

  get isPaced(): boolean {
    return this.endpoint.rateLimit !== null || this.subscriptions.planRate !== undefined;
  }

  get isIdle(): boolean {
    return this.inFlight === 0 && this.waiting.length === 0 && this.dueAt === Infinity;
  }

  /** When a claim is next worth making. */
  get claimAt(): number {
    return isActive(this.endpoint)
      ? Math.max(this.dueAt, this.pacedUntil, this.breaker.probeAt ?? 0)
      : Infinity;
  }

  /** Whether a new delivery may pass the queue by. */
  takesFresh(now: number): boolean {
    return !this.endpoint.ordered && !this.isPaced && !this.breaker.isOpen && this.dueAt > now;
  }

  mayStart(now: number): boolean {
    if (!isActive(this.endpoint)) return false;
    const { probeAt } = this.breaker;
    return probeAt === null ? this.inFlight < this.window : this.inFlight === 0 && now >= probeAt;
  }

  /** How many to claim: its free slots, and for a brisk endpoint enough to keep them busy until the next claim. */
  get claimSize(): number {
    const held = this.inFlight + this.waiting.length;
    if (this.breaker.isOpen) return held === 0 ? 1 : 0;
    const prefetch = this.isPaced ? 0 : Math.min(MAX_PREFETCH, Math.floor(this.recentSuccesses / 4));
    return this.waiting.length > prefetch / 2 ? 0 : Math.max(0, this.window + prefetch - held);
  }

  learn({ failure, responseCode }: Attempt, now: number): void {
    this.usedAt = now;
    this.isLikelyToHang = failure === 'timeout';
    if (isOutage(responseCode)) {
      this.window = Math.max(NARROWEST_WINDOW, this.window - 1);
      return this.breaker.fail(now);
    }
    this.breaker.close();
    if (failure) return;
    this.window = Math.min(WIDEST_WINDOW, this.window + 1);
    this.recentSuccesses++;
  }

  /** Called about once a second. */
  age(): void {
    this.recentSuccesses = Math.floor(this.recentSuccesses / 2);
  }
}
