import { type LoggedEvent, sizeOf } from '../../events/event';
import { type Endpoint, isActive } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import { FORMAT_RULES } from '../../subscriptions/webhooks/format-rules';
import type { Attempt } from '../http/attempt';
import { type AnswerKind, isGone, isOutage, kindOf, retryAfterOf } from './answers';
import { Breaker } from './breaker';
import type { SchedulerClock } from './clock';
import { ConcurrencyLimit, DEFAULT_MAX_CONCURRENCY } from './concurrency-limit';
import type { Lease } from './leases';
import { afterFailure, finished, type RetryDecision } from './retry-policy';
import { hasSharedLimit } from './shared-limits';
import { Throttle } from './throttle';

const MAX_WAITING = 1000;
const MAX_PREFETCH = 500;
const MAX_BYTES_IN_FLIGHT = 32 * 1024 * 1024;

/** A delivery that this replica has in memory. */
export interface Job {
  queue: EndpointQueue;
  lease: Lease;
  event: LoggedEvent;
  retriesSpent: number;
  excusedSince: number | null;
  wasClaimed: boolean;
  heldSince: number;
}

const isUntried = ({ retriesSpent, excusedSince }: Job): boolean =>
  retriesSpent === 0 && excusedSince === null;

/** One endpoint's work on this replica, and what its answers have taught about it. */
export class EndpointQueue {
  readonly waiting: Job[] = [];
  inFlight = 0;
  /** When its first delivery in the store's queue is due, as far as this replica knows. */
  dueAt = Infinity;
  /** Until when a limit that replicas share refuses a claim. */
  limitedUntil = 0;
  usedAt: number;
  /** Its last attempt timed out. */
  isLikelyToHang = false;
  readonly breaker = new Breaker();
  readonly throttle = new Throttle();
  private concurrency = new ConcurrencyLimit();
  private untriedInFlight = 0;
  private bytesInFlight = 0;
  private recentSuccesses = 0;
  private known: Endpoint;

  constructor(
    public subscriptions: OrganizationSubscriptions,
    readonly id: string,
    private readonly clock: SchedulerClock,
  ) {
    this.known = subscriptions.endpoint(id) as Endpoint;
    this.usedAt = clock.now();
  }

  /** The endpoint as it is now. Someone who changes or retries it expects to see it tried. */
  get endpoint(): Endpoint {
    const present = this.subscriptions.endpoint(this.id) as Endpoint;
    if (present.revision === this.known.revision) return present;
    if (present.url !== this.known.url || present.isEnabled !== this.known.isEnabled) {
      this.breaker.close();
      this.concurrency = new ConcurrencyLimit();
    } else this.breaker.probeNow(this.clock.now());
    this.throttle.lift();
    this.limitedUntil = 0;
    return (this.known = present);
  }

  get isIdle(): boolean {
    return this.inFlight === 0 && this.waiting.length === 0 && this.dueAt === Infinity;
  }

  /** Whether its deliveries always pass through the store's queue, which keeps an order or a limit over all replicas. */
  get needsQueue(): boolean {
    const { endpoint } = this;
    return endpoint.ordered || hasSharedLimit({ endpoint, planRate: this.subscriptions.planRate });
  }

  /** From when attempts may start. */
  get resumeAt(): number {
    return isActive(this.endpoint) ? Math.max(this.throttle.until, this.breaker.nextProbeAt) : Infinity;
  }

  /** When a claim is next worth making. */
  get claimAt(): number {
    return Math.max(this.resumeAt, this.dueAt, this.limitedUntil);
  }

  /** How many to claim: its free slots, and for a brisk endpoint enough to keep them busy until the next claim. */
  get claimSize(): number {
    const held = this.inFlight + this.waiting.length;
    if (this.breaker.isOpen) return held === 0 ? 1 : 0;
    const isLimited = hasSharedLimit({ endpoint: this.endpoint, planRate: this.subscriptions.planRate });
    const prefetch = isLimited ? 0 : Math.min(MAX_PREFETCH, Math.floor(this.recentSuccesses / 4));
    return this.waiting.length > prefetch / 2 ? 0 : Math.max(0, this.limit + prefetch - held);
  }

  /** Whether a new delivery may wait in memory, beside `promised` others that are about to. If not, it is queued. */
  accepts(promised: number): boolean {
    const now = this.clock.now();
    if (this.needsQueue || this.breaker.isOpen || this.resumeAt > now) return false;
    if (promised === 0 && this.hasOnlyRetriesInFlight && !this.waiting.some(isUntried)) return true;
    const room = this.isLikelyToHang ? this.limit - this.inFlight : MAX_WAITING;
    return this.dueAt > now && this.waiting.length + promised < room;
  }

  /** The waiting job that may start now. An untried one gets a slot of its own rather than wait behind retries. */
  next(now: number): Job | undefined {
    if (this.resumeAt > now || this.bytesInFlight >= MAX_BYTES_IN_FLIGHT) return undefined;
    if (this.breaker.isOpen) return this.inFlight === 0 ? this.waiting[0] : undefined;
    if (this.inFlight < this.limit) return this.waiting[0];
    return this.hasOnlyRetriesInFlight && this.inFlight < this.max ? this.waiting.find(isUntried) : undefined;
  }

  remove(job: Job): void {
    if (job === this.waiting[0]) this.waiting.shift();
    else this.waiting.splice(this.waiting.indexOf(job), 1);
  }

  begin(job: Job): void {
    this.count(job, 1);
  }

  /** Learns from an attempt's answer, and decides what follows for its delivery. `random` is in [0, 1). */
  end(job: Job, attempt: Attempt, startedAt: number, random: number): RetryDecision {
    const now = (this.usedAt = this.clock.now());
    const { endpoint } = this;
    const kind = kindOf(attempt);
    const hasExcuse = kind === 'throttled' || (this.breaker.isOpen && isOutage(kind));
    this.count(job, -1);
    if (attempt.url === endpoint.url) this.learn(job, attempt, kind, startedAt);

    const { retriesSpent, excusedSince } = job;
    if (kind === 'accepted') return finished('DELIVERED', retriesSpent);
    if (isGone(endpoint, attempt)) return finished('FAILED', retriesSpent);
    const retryAfter =
      kind === 'throttled' ? Math.max(0, this.throttle.until - now) / 1000 : retryAfterOf(attempt);
    return afterFailure(
      { retriesSpent, retryAfter, hasExcuse, excusedForMs: now - (excusedSince ?? now) },
      { schedule: FORMAT_RULES[endpoint.format].schedule, maxRetries: endpoint.maxRetries },
      random,
    );
  }

  /** For a pause that the receiver asked another replica for. */
  pauseFor(milliseconds: number): void {
    if (isActive(this.endpoint)) this.throttle.extendTo(this.clock.now() + milliseconds);
  }

  /** Called once a second. */
  age(): void {
    this.recentSuccesses = Math.floor(this.recentSuccesses / 2);
  }

  private get max(): number {
    return this.endpoint.maxConcurrency ?? DEFAULT_MAX_CONCURRENCY;
  }

  private get limit(): number {
    return Math.min(this.concurrency.value, this.max);
  }

  private get hasOnlyRetriesInFlight(): boolean {
    return this.inFlight > 0 && this.untriedInFlight === 0;
  }

  private count(job: Job, change: 1 | -1): void {
    this.inFlight += change;
    this.bytesInFlight += change * sizeOf(job.event);
    if (isUntried(job)) this.untriedInFlight += change;
  }

  private learn(job: Job, attempt: Attempt, kind: AnswerKind, startedAt: number): void {
    const now = this.clock.now();
    this.isLikelyToHang = attempt.failure === 'timeout';
    if (kind === 'accepted') this.recentSuccesses++;
    this.breaker.learn(kind, isUntried(job), now);
    // Nothing more is sent in the moment before it is disabled.
    if (isGone(this.endpoint, attempt)) this.breaker.open(now);

    if (kind === 'throttled') {
      if (this.throttle.until <= now) this.concurrency.halve(now);
      return this.throttle.ask(retryAfterOf(attempt) * 1000, now);
    }
    this.throttle.relax();
    const hasBacklog = this.waiting.length > 0 || this.dueAt <= now;
    this.concurrency.learn({ startedAt, endedAt: now, isError: isOutage(kind), hasBacklog }, this.max);
  }
}
