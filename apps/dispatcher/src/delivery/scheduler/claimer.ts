import type { SchedulerClock } from './clock';
import type { EndpointQueue, Job } from './endpoint-queue';
import type { Lease } from './leases';
import { RoundRobin } from './round-robin';
import type { ClaimResult, SchedulerStore } from './scheduler-store';
import { Task } from './task';
import type { Room } from './waiting-jobs';

const BATCH_SIZE = 1000;
/** Retries wait for the next such tick, so that many endpoints' failures share one claim. */
const TICK_MS = 100;
/** After a claim that got nothing: the rows were another replica's, or not quite due by the store's clock. */
const BACK_OFF_MS = 5;
/** How soon it looks again when something is due, and there is no room for it. */
const ROOM_POLL_MS = 50;

/** Where claimed deliveries go. */
export interface JobTaker {
  readonly room: Room;
  hasShare(queue: EndpointQueue): boolean;
  newLease(): Lease;
  take(lease: Lease, jobs: Job[]): void;
}

/** Brings queued deliveries into memory when they are due and their endpoint has room. */
export class Claimer {
  readonly task: Task;
  /** The endpoints that have something queued, the longest unserved first. */
  private readonly backlogged = new Set<EndpointQueue>();
  /** What was queued while a claim was under way, and that claim may have missed. */
  private readonly queuedMeanwhile = new Map<EndpointQueue, number>();

  constructor(
    private readonly clock: SchedulerClock,
    private readonly store: SchedulerStore,
    private readonly taker: JobTaker,
  ) {
    this.task = new Task('claiming deliveries', clock, () => this.step());
  }

  noteQueued(queue: EndpointQueue, inMs: number): void {
    const at = this.clock.now() + inMs;
    const dueAt = inMs > TICK_MS ? Math.ceil(at / TICK_MS) * TICK_MS : at;
    if (dueAt < (this.queuedMeanwhile.get(queue) ?? -Infinity)) this.queuedMeanwhile.set(queue, dueAt);
    queue.dueAt = Math.min(queue.dueAt, dueAt);
    this.backlogged.add(queue);
    this.reconsider(queue);
  }

  /** For when an endpoint may have room again. */
  reconsider(queue: EndpointQueue): void {
    if (queue.dueAt < Infinity && queue.claimSize > 0) this.task.runAt(queue.claimAt);
  }

  private async step(): Promise<number> {
    const now = this.clock.now();
    const due = new RoundRobin<EndpointQueue>(({ subscriptions }) => subscriptions.organizationId);
    let nextAt = Infinity;
    for (const queue of this.backlogged) {
      const { claimAt } = queue;
      // A disabled endpoint's deliveries were cancelled.
      if (claimAt === Infinity) this.forget(queue);
      else if (claimAt > now) nextAt = Math.min(nextAt, claimAt);
      else if (queue.claimSize === 0) continue;
      else if (this.taker.hasShare(queue)) due.add(queue);
      else nextAt = Math.min(nextAt, now + ROOM_POLL_MS);
    }
    if (due.size === 0) return nextAt;
    const { jobs, bytes } = this.taker.room;
    if (jobs <= 0 || bytes <= 0) return now + ROOM_POLL_MS;

    const served = Array.from(
      { length: Math.min(due.size, BATCH_SIZE, jobs) },
      () => due.next() as EndpointQueue,
    );
    const { probing = [], others = [] } = Object.groupBy(served, ({ breaker }) =>
      breaker.wantsUntried(now) ? 'probing' : 'others',
    );
    await this.claim(others, false);
    await this.claim(probing, true);
    return this.clock.now();
  }

  /** No endpoint gets more than an even part of the batch. */
  private async claim(queues: EndpointQueue[], onlyUntried: boolean): Promise<void> {
    if (queues.length === 0) return;
    const { jobs: room, bytes: maxBytes } = this.taker.room;
    const part = Math.max(1, Math.floor(Math.min(BATCH_SIZE, room) / queues.length));
    const requests = queues.map((queue) => ({
      endpoint: queue.endpoint,
      planRate: queue.subscriptions.planRate,
      count: Math.min(queue.claimSize, part),
    }));

    const lease = this.taker.newLease();
    this.queuedMeanwhile.clear();
    for (const queue of queues) this.queuedMeanwhile.set(queue, Infinity);
    const results = await this.store.claim({ leaseId: lease.id, requests, maxBytes, onlyUntried });

    const served = queues.map((queue, index) => ({ queue, ...(results[index] as ClaimResult) }));
    const now = this.clock.now();
    const jobs = served.flatMap(({ queue, deliveries }) =>
      deliveries.map(({ event, retriesSpent, excusedForMs }): Job => {
        const excusedSince = excusedForMs === null ? null : now - excusedForMs;
        return { queue, lease, event, retriesSpent, excusedSince, wasClaimed: true, heldSince: now };
      }),
    );
    // Those that got least go back into line first.
    for (const { queue, ...result } of served.sort((a, b) => a.deliveries.length - b.deliveries.length)) {
      if (onlyUntried && result.deliveries.length + result.limitedForMs === 0)
        queue.breaker.foundNoUntried(now);
      this.requeue(queue, result);
    }
    this.taker.take(lease, jobs);
  }

  private requeue(queue: EndpointQueue, { deliveries, dueInMs, limitedForMs }: ClaimResult): void {
    const now = this.clock.now();
    const meanwhile = this.queuedMeanwhile.get(queue) ?? Infinity;
    this.forget(queue);
    // An attempt that ended meanwhile may have freed the slot that the claim found taken.
    queue.limitedUntil =
      meanwhile > now ? now + Math.max(limitedForMs, deliveries.length > 0 ? 0 : BACK_OFF_MS) : 0;
    const inMs = Math.min(dueInMs ?? Infinity, meanwhile - now);
    if (inMs < Infinity) this.noteQueued(queue, inMs);
  }

  private forget(queue: EndpointQueue): void {
    queue.dueAt = Infinity;
    this.backlogged.delete(queue);
    this.queuedMeanwhile.delete(queue);
  }
}
