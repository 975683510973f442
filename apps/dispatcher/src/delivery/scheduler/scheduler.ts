import type { LoggedEvent } from '../../events/event';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import type { Attempt } from '../http/attempt';
import { Claimer, type JobTaker } from './claimer';
import type { SchedulerClock } from './clock';
import { EndpointQueue, type Job } from './endpoint-queue';
import { FairShare } from './fair-share';
import { Lease, Leases } from './leases';
import { Recorder } from './recorder';
import { RoundRobin } from './round-robin';
import type { Outcome, SchedulerStore } from './scheduler-store';
import { Task } from './task';
import { type Room, WaitingJobs } from './waiting-jobs';

/** How often it renews leases, and looks for what other replicas have queued. */
const UPKEEP_EVERY_MS = 1000;
const STALE_AFTER_MS = 2000;
const FORGET_IDLE_AFTER_MS = 60_000;
/** Between two turns the process hears answers, so a burst reuses connections and holds nothing else up. */
const STARTS_PER_TURN = 32;
const DRAIN_MS = 10_000;
const DRAIN_POLL_MS = 20;

export interface SchedulerPorts {
  clock: SchedulerClock;
  store: SchedulerStore;
  /** Makes one attempt, and never throws. */
  send(endpoint: Endpoint, event: LoggedEvent, options: { isLikelyToHang: boolean }): Promise<Attempt>;
  /** Hears of each attempt as it ends. */
  observe(outcome: Outcome): void;
  /** In [0, 1). */
  random(): number;
  newId(): string;
}

/** What one transaction of intake has committed. */
export interface Offer {
  leased: { lease: Lease; deliveries: { queue: EndpointQueue; event: LoggedEvent }[] }[];
  queued: Iterable<EndpointQueue>;
}

const organizationOf = ({ subscriptions }: EndpointQueue): string => subscriptions.organizationId;

/**
 * Decides when each delivery is attempted. A job comes from intake (`offer`) or from the store's queue (`Claimer`), waits
 * for its turn, is sent, and leaves with its outcome (`Recorder`). Organizations take turns, and so do their endpoints.
 */
export class Scheduler implements JobTaker {
  /** How long the most overdue delivery had waited at the last survey. */
  overdueMs = 0;
  private readonly clock: SchedulerClock;
  private readonly queues = new Map<string, EndpointQueue>();
  private readonly waiting = new WaitingJobs();
  private readonly share = new FairShare();
  /** Endpoints that may have something to start. */
  private readonly ready = new RoundRobin(organizationOf);
  /** Endpoints that have a slot of their own, and wait for one of the replica's. */
  private readonly crowdedOut = new RoundRobin(organizationOf);
  private readonly leases: Leases;
  private readonly claimer: Claimer;
  private readonly recorder: Recorder;
  private readonly surveying: Task;
  private readonly upkeep: Task;
  private isTurnPlanned = false;
  private isStopped = false;

  constructor(private readonly ports: SchedulerPorts) {
    const { clock, store } = ports;
    this.clock = clock;
    this.leases = new Leases(clock, store);
    this.claimer = new Claimer(clock, store, this);
    this.recorder = new Recorder(clock, store, this.claimer);
    this.surveying = new Task('surveying the queue', clock, () => this.survey());
    this.upkeep = new Task('renewing leases', clock, () => this.keepUp());
  }

  get inFlight(): number {
    return this.share.total;
  }

  /** Outcomes that cannot be stored count too, so that an outage of the store stops new work. */
  get room(): Room {
    const { jobs, bytes } = this.waiting.room;
    return { jobs: this.isStopped ? 0 : jobs - this.recorder.backlog, bytes };
  }

  start(): void {
    this.surveying.runNow();
    this.upkeep.runNow();
  }

  /** Lets the attempts under way end, for a while, and hands everything else back to the store. */
  async stop(): Promise<void> {
    await Promise.all([this.claimer.task.stop(), this.surveying.stop()]);
    this.isStopped = true;
    for (const queue of this.queues.values()) this.putBack(queue);
    const deadline = this.clock.now() + DRAIN_MS;
    while (this.inFlight + this.recorder.backlog > 0 && this.clock.now() < deadline)
      await new Promise<void>((resolve) => this.clock.after(DRAIN_POLL_MS, resolve));
    await Promise.all([this.recorder.task.stop(), this.upkeep.stop()]);
    await this.leases.surrender();
  }

  /** For after a command that changed an endpoint or its queue. */
  refresh(): void {
    this.surveying.runNow();
  }

  queueOf(subscriptions: OrganizationSubscriptions, webhookId: string): EndpointQueue {
    let queue = this.queues.get(webhookId);
    if (!queue) this.queues.set(webhookId, (queue = new EndpointQueue(subscriptions, webhookId, this.clock)));
    // The cache may have forgotten the organization, and loaded it anew.
    queue.subscriptions = subscriptions;
    queue.usedAt = this.clock.now();
    return queue;
  }

  hasCapacity(organizationId: string): boolean {
    return this.waiting.hasCapacity(organizationId, this.clock.now());
  }

  hasShare(queue: EndpointQueue): boolean {
    return this.share.allows(organizationOf(queue), queue.inFlight);
  }

  newLease(): Lease {
    return new Lease(this.ports.newId(), this.clock.now());
  }

  offer({ leased, queued }: Offer): void {
    const heldSince = this.clock.now();
    for (const { lease, deliveries } of leased) {
      const jobs = deliveries.map(({ queue, event }): Job => ({
        queue,
        lease,
        event,
        retriesSpent: 0,
        excusedSince: null,
        wasClaimed: false,
        heldSince,
      }));
      this.take(lease, jobs);
      this.waiting.noteIntake(jobs, heldSince);
    }
    for (const queue of queued) this.claimer.noteQueued(queue, 0);
  }

  take(lease: Lease, jobs: Job[]): void {
    this.leases.hold(lease, jobs.length);
    for (const job of jobs) {
      job.queue.waiting.push(job);
      this.waiting.count(job, 1);
      this.ready.add(job.queue);
    }
    if (!this.isTurnPlanned) this.takeTurn();
  }

  private takeTurn(): void {
    this.isTurnPlanned = false;
    for (let started = 0, queue; (queue = this.ready.next());) {
      if (!this.startNext(queue)) continue;
      if (queue.waiting.length > 0) this.ready.add(queue);
      // An attempt that is likely to hang opens a connection, which takes as long as many others.
      if (++started === STARTS_PER_TURN || queue.isLikelyToHang) return this.planTurn();
    }
  }

  private planTurn(): void {
    if (this.isTurnPlanned || this.ready.size === 0) return;
    this.isTurnPlanned = true;
    this.clock.after(0, () => this.takeTurn());
  }

  private wake(queue: EndpointQueue): void {
    if (queue.waiting.length > 0) this.ready.add(queue);
    this.planTurn();
    this.claimer.reconsider(queue);
  }

  private startNext(queue: EndpointQueue): boolean {
    const now = this.clock.now();
    const job = this.isStopped ? undefined : queue.next(now);
    if (!job || !(job.lease.isLost || job.lease.isSafe(now))) return false;
    if (!this.hasShare(queue)) {
      this.crowdedOut.add(queue);
      return false;
    }
    queue.remove(job);
    this.waiting.count(job, -1);
    // A job whose lease is lost is another replica's by now.
    if (!job.lease.isLost) void this.attempt(job, now);
    return true;
  }

  private async attempt(job: Job, startedAt: number): Promise<void> {
    const { queue, lease, event, wasClaimed } = job;
    queue.begin(job);
    this.share.count(event.organizationId, 1);
    const attempt = await this.ports.send(queue.endpoint, event, { isLikelyToHang: queue.isLikelyToHang });
    this.share.count(event.organizationId, -1);
    const decision = queue.end(job, attempt, startedAt, this.ports.random());

    const now = this.clock.now();
    const { endpoint, breaker, throttle } = queue;
    const outcome: Outcome = {
      leaseId: lease.id,
      endpoint,
      event,
      wasClaimed,
      attempt,
      probeInMs: breaker.latestProbeAt === null ? null : breaker.latestProbeAt - now,
      throttledForMs: Math.max(0, throttle.until - now),
      ...decision,
    };
    this.recorder.record(job, outcome);
    this.ports.observe(outcome);

    const crowdedOut = this.crowdedOut.next();
    if (crowdedOut) this.wake(crowdedOut);
    if (queue.resumeAt > now) this.putBack(queue);
    this.wake(queue);
  }

  /** Moves what waits in memory to the store's queue. */
  private putBack(queue: EndpointQueue): void {
    if (queue.waiting.length === 0) return;
    for (const job of queue.waiting) this.waiting.count(job, -1);
    this.recorder.putBack(queue.waiting.splice(0));
  }

  private async survey(): Promise<number> {
    const organizationIds = new Set(this.queues.values().map(organizationOf));
    const backlogs = await this.ports.store.survey([...organizationIds]);
    this.overdueMs = backlogs.reduce((most, { dueInMs }) => Math.max(most, -dueInMs), 0);
    for (const { subscriptions, webhookId, dueInMs, throttledForMs } of backlogs) {
      const queue = this.queueOf(subscriptions, webhookId);
      if (throttledForMs > 0) queue.pauseFor(throttledForMs);
      this.claimer.noteQueued(queue, dueInMs);
    }
    this.claimer.task.runNow();
    return this.clock.now() + UPKEEP_EVERY_MS;
  }

  private async keepUp(): Promise<number> {
    await this.leases.renew();
    const now = this.clock.now();
    for (const queue of this.queues.values()) {
      queue.age();
      const waitedMs = now - (queue.waiting[0]?.heldSince ?? now);
      if (waitedMs > STALE_AFTER_MS || queue.resumeAt > now || this.isStopped) this.putBack(queue);
      // A lease that was in doubt may have held it up.
      else this.wake(queue);
      if (queue.isIdle && now - queue.usedAt > FORGET_IDLE_AFTER_MS) this.queues.delete(queue.id);
    }
    await this.ports.store.endLeases([]);
    return this.clock.now() + UPKEEP_EVERY_MS;
  }
}
