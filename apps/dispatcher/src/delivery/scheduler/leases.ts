import type { SchedulerClock } from './clock';
import { LEASE_MS, type SchedulerStore } from './scheduler-store';

/** Hanging attempts can hold thousands of leases, so each is renewed only once it is this old. */
const RENEW_AFTER_MS = 3000;
/** A replica stops starting attempts this long before another could take them over. */
const MARGIN_MS = 1000;

/** This replica's right to a batch of deliveries. */
export class Lease {
  /** The deliveries whose outcome is not stored yet. */
  unsettled = 0;
  isLost = false;

  /** `renewedAt` must be no later than the time at which the store wrote it. */
  constructor(
    readonly id: string,
    public renewedAt: number,
  ) {}

  /** False in a process that was frozen or cut off, until it learns whether the lease is still its own. */
  isSafe(now: number): boolean {
    return now - this.renewedAt < LEASE_MS - MARGIN_MS;
  }
}

/** A lease is renewed only once it is held here, so one whose commit went unheard lapses like a dead replica's. */
export class Leases {
  private readonly held = new Set<Lease>();

  constructor(
    private readonly clock: SchedulerClock,
    private readonly store: SchedulerStore,
  ) {}

  hold(lease: Lease, deliveries: number): void {
    lease.unsettled = deliveries;
    if (deliveries > 0) this.held.add(lease);
  }

  /** Extends those that are in use, and deletes those that are done with. */
  async renew(): Promise<void> {
    const now = this.clock.now();
    const finished = [...this.held].filter(({ unsettled }) => unsettled === 0);
    const aging = [...this.held].filter(
      ({ unsettled, renewedAt }) => unsettled > 0 && now - renewedAt >= RENEW_AFTER_MS,
    );
    if (finished.length + aging.length === 0) return;

    const renewed = new Set(await this.store.renewLeases(idsOf(aging), idsOf(finished)));
    for (const lease of [...finished, ...aging]) {
      if (renewed.has(lease.id)) lease.renewedAt = now;
      else lease.isLost = this.held.delete(lease);
    }
  }

  /** At shutdown, hands over at once what would otherwise wait for the leases to lapse. */
  surrender(): Promise<void> {
    return this.store.endLeases(idsOf([...this.held]));
  }
}

const idsOf = (leases: Lease[]): string[] => leases.map(({ id }) => id);
