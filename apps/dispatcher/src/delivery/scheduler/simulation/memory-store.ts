import type { DeliveryStatus } from '@countersign/contracts';
import type { LoggedEvent } from '../../../events/event';
import type { Endpoint } from '../../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../../subscriptions/cache/organization-subscriptions';
import {
  type Backlog,
  type Claim,
  type ClaimResult,
  LEASE_MS,
  type LeasedDelivery,
  type Outcome,
  type SchedulerStore,
} from '../scheduler-store';
import { SharedLimits } from '../shared-limits';
import type { SimulatedClock } from './simulated-clock';

const LATENCY_MS = 1;

export interface StoredDelivery {
  endpoint: Endpoint;
  event: LoggedEvent;
  status: DeliveryStatus;
  leaseId: string | null;
  dueAt: number;
  retriesSpent: number;
  excusedSince: number | null;
}

interface StoredEndpoint {
  subscriptions: OrganizationSubscriptions;
  /** By position, in its order. */
  unfinished: Map<number, StoredDelivery>;
  throttledUntil: number;
}

/** The store's contract, in memory. Several schedulers can share one, as replicas share PostgreSQL. */
export class MemoryStore implements SchedulerStore {
  readonly endpoints = new Map<string, StoredEndpoint>();
  isDown = false;
  private readonly leaseEnds = new Map<string, number>();
  private readonly buckets = new Map<string, { tokens: number; filledAt: number }>();

  constructor(private readonly clock: SimulatedClock) {}

  get isEmpty(): boolean {
    return this.endpoints.values().every(({ unfinished }) => unfinished.size === 0);
  }

  add(endpoint: Endpoint, event: LoggedEvent, leaseId: string | null): StoredDelivery {
    const now = this.clock.now();
    const delivery: StoredDelivery = {
      endpoint,
      event,
      status: 'PENDING',
      leaseId,
      dueAt: now,
      retriesSpent: 0,
      excusedSince: null,
    };
    this.of(endpoint).unfinished.set(event.position, delivery);
    if (leaseId) this.leaseEnds.set(leaseId, now + LEASE_MS);
    return delivery;
  }

  async survey(): Promise<Backlog[]> {
    this.check();
    return [...this.endpoints].flatMap(([webhookId, { subscriptions, throttledUntil }]) => {
      const dueInMs = this.dueInMs({ id: webhookId });
      const throttledForMs = Math.max(0, throttledUntil - this.clock.now());
      return dueInMs === null ? [] : { subscriptions, webhookId, dueInMs, throttledForMs };
    });
  }

  async claim({ leaseId, requests, onlyUntried }: Claim): Promise<ClaimResult[]> {
    const now = await this.roundTrip();
    const buckets = [...this.buckets].map(
      ([id, { tokens, filledAt }]) => [id, { tokens, filledMsAgo: now - filledAt }] as const,
    );
    const leased = requests.map(
      ({ endpoint }) => [endpoint.id, this.all(endpoint).filter((each) => each.leaseId).length] as const,
    );
    const limits = new SharedLimits(requests, new Map(buckets), new Map(leased));

    const claimed = requests.map((request) => {
      const due = this.queued(request.endpoint).filter(({ dueAt }) => dueAt <= now);
      const choice = onlyUntried
        ? due
            .filter(({ retriesSpent, excusedSince }) => retriesSpent === 0 && excusedSince === null)
            .reverse()
        : due.sort((a, b) => a.dueAt - b.dueAt);
      const granted = limits.take(request);
      const chosen = choice.slice(0, granted);
      limits.giveBack(request, granted - chosen.length);
      for (const delivery of chosen) delivery.leaseId = leaseId;
      return { request, chosen };
    });
    this.leaseEnds.set(leaseId, now + LEASE_MS);
    for (const [id, tokens] of limits.tokens) this.buckets.set(id, { tokens, filledAt: now });

    const results = claimed.map(({ request, chosen }) => ({
      deliveries: chosen.map(({ event, retriesSpent, excusedSince }) => ({
        event,
        retriesSpent,
        excusedForMs: excusedSince === null ? null : now - excusedSince,
      })),
      dueInMs: this.dueInMs(request.endpoint),
      limitedForMs: limits.limitedForMs(request),
    }));
    // The answer takes time too, and the queue may change meanwhile.
    await this.clock.sleep(LATENCY_MS);
    return results;
  }

  async record(outcomes: Outcome[]): Promise<void> {
    const now = await this.roundTrip();
    for (const outcome of outcomes) {
      const { endpoint, status, retriesSpent, retryInSeconds, isExcused, throttledForMs } = outcome;
      const delivery = this.heldUnder(outcome);
      if (!delivery) continue;
      Object.assign(delivery, {
        status,
        retriesSpent,
        leaseId: null,
        dueAt: now + (retryInSeconds ?? 0) * 1000,
      });
      if (isExcused) delivery.excusedSince ??= now;
      if (throttledForMs > 0) this.of(endpoint).throttledUntil = now + throttledForMs;
      if (status !== 'RETRYING') this.of(endpoint).unfinished.delete(delivery.event.position);
    }
  }

  async putBack(deliveries: LeasedDelivery[]): Promise<void> {
    const now = await this.roundTrip();
    for (const each of deliveries) Object.assign(this.heldUnder(each) ?? {}, { leaseId: null, dueAt: now });
  }

  async renewLeases(inUse: string[], finished: string[]): Promise<string[]> {
    const now = await this.roundTrip();
    for (const id of finished) this.leaseEnds.delete(id);
    const renewed = inUse.filter((id) => this.leaseEnds.has(id));
    for (const id of renewed) this.leaseEnds.set(id, now + LEASE_MS);
    return renewed;
  }

  async endLeases(ids: string[]): Promise<void> {
    this.check();
    const now = this.clock.now();
    const ended = new Set<string | null>(
      [...this.leaseEnds].filter(([id, end]) => end < now || ids.includes(id)).map(([id]) => id),
    );
    if (ended.size === 0) return;
    for (const id of ended) this.leaseEnds.delete(id as string);
    for (const { unfinished } of this.endpoints.values())
      for (const delivery of unfinished.values())
        if (ended.has(delivery.leaseId)) Object.assign(delivery, { leaseId: null, dueAt: now });
  }

  private of({ id }: { id: string }): StoredEndpoint {
    return this.endpoints.get(id) as StoredEndpoint;
  }

  private all(endpoint: { id: string }): StoredDelivery[] {
    return [...this.of(endpoint).unfinished.values()];
  }

  /** Those that are not leased, nor behind another of their ordering key. */
  private queued(endpoint: { id: string }): StoredDelivery[] {
    const subjects = new Set<string>();
    const isFirst = ({ endpoint: { ordered }, event: { subjectId } }: StoredDelivery): boolean =>
      !ordered || (!subjects.has(subjectId) && Boolean(subjects.add(subjectId)));
    return this.all(endpoint).filter((delivery) => isFirst(delivery) && !delivery.leaseId);
  }

  private dueInMs(endpoint: { id: string }): number | null {
    const first = this.queued(endpoint).reduce((least, { dueAt }) => Math.min(least, dueAt), Infinity);
    return first === Infinity ? null : first - this.clock.now();
  }

  private heldUnder({ leaseId, endpoint, event }: LeasedDelivery): StoredDelivery | undefined {
    const delivery = this.of(endpoint).unfinished.get(event.position);
    return delivery?.leaseId === leaseId ? delivery : undefined;
  }

  private async roundTrip(): Promise<number> {
    await this.clock.sleep(LATENCY_MS);
    this.check();
    return this.clock.now();
  }

  private check(): void {
    if (this.isDown) throw new Error('The store is down.');
  }
}
