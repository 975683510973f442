import { beginSpan } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isActive } from '../subscriptions/cache/endpoint';
import { FORMAT_RULES } from '../subscriptions/webhooks/format-rules';
import { isGone } from './health/condition';
import { sizeOf } from '../events/event';
import type { Attempt } from './http/attempt';
import { isOutage } from './scheduler/breaker';
import { FairShare } from './scheduler/fair-share';
import type { Job, EndpointQueue } from './scheduler/endpoint-queue';
import { EndpointQueues } from './scheduler/endpoint-queues';
import { observeAttempt } from './observe-attempt';
import { Recorder } from './recorder';
import { afterFailure, type RetryDecision, retryAfterOf } from './scheduler/retry-policy';
import { Sender } from './http/sender';

/** What may wait in memory for a slot. The rest waits in the queue. */
const MAX_WAITING = 20_000;
const MAX_WAITING_BYTES = 32 * 1024 * 1024;
const STALE_AFTER_MS = 2000;
/** Between two such turns the process hears answers, so a burst reuses connections and holds nothing else up. */
const STARTS_PER_TURN = 32;

function decide({ queue, retriesSpent }: Job, attempt: Attempt, now: number): RetryDecision {
  if (!attempt.failure) return { status: 'DELIVERED', retriesSpent, retryInSeconds: null };
  const { endpoint, breaker } = queue;
  if (isGone(endpoint, attempt)) return { status: 'FAILED', retriesSpent, retryInSeconds: null };
  const failure = {
    retriesSpent,
    retryAfter: retryAfterOf(attempt.responseHeaders['retry-after'], now),
    isExcused: breaker.isOpen && isOutage(attempt.responseCode),
  };
  return afterFailure(
    failure,
    { ...FORMAT_RULES[endpoint.format], maxRetries: endpoint.maxRetries },
    Math.random(),
  );
}

/** Attempts the jobs that are in memory, as each endpoint's window and the fair share allow. */
@Injectable()
export class Scheduler {
  waiting = 0;
  private waitingBytes = 0;
  private isStopped = false;
  private isTurnDue = false;
  /** EndpointQueues that may have something to start, in the order of their turns. */
  private readonly ready = new Set<EndpointQueue>();
  private readonly share = new FairShare();
  /** EndpointQueues that have room of their own and wait for the replica's, the longest waiting first. */
  private readonly crowdedOut = new Set<EndpointQueue>();

  constructor(
    private readonly queues: EndpointQueues,
    private readonly sender: Sender,
    private readonly recorder: Recorder,
  ) {}

  get inFlight(): number {
    return this.share.total;
  }

  /** Outcomes that cannot be stored count too, so that an outage of the database stops new work. */
  get room(): { jobs: number; bytes: number } {
    const jobs = this.isStopped ? 0 : MAX_WAITING - this.waiting - this.recorder.backlog;
    return { jobs, bytes: MAX_WAITING_BYTES - this.waitingBytes };
  }

  hasShare(queue: EndpointQueue): boolean {
    return this.share.allows(queue.subscriptions.organizationId, queue.inFlight);
  }

  add(jobs: Job[]): void {
    for (const job of jobs) {
      job.queue.waiting.push(job);
      this.weigh(job, 1);
      this.ready.add(job.queue);
    }
    if (!this.isTurnDue) this.takeTurn();
  }

  /** Starts what a lapsed lease held up, and hands to the queue what is not getting its turn. */
  tend(queue: EndpointQueue, now: number): void {
    this.offer(queue);
    const [first] = queue.waiting;
    const isStuck =
      first && (now - first.heldSince > STALE_AFTER_MS || !isActive(queue.endpoint) || this.isStopped);
    if (!isStuck) return;
    for (const job of queue.waiting) this.weigh(job, -1);
    this.recorder.putBack(queue.waiting.splice(0));
  }

  /** Attempts under way go on; no other begins. */
  stop(): void {
    this.isStopped = true;
    for (const queue of this.queues.all()) this.tend(queue, Date.now());
  }

  private weigh({ event }: Job, sign: 1 | -1): void {
    this.waiting += sign;
    this.waitingBytes += sign * sizeOf(event);
  }

  private offer(queue: EndpointQueue): void {
    if (queue.waiting.length === 0) return;
    this.ready.add(queue);
    this.planTurn();
  }

  private planTurn(): void {
    if (!this.isTurnDue) setImmediate(() => this.takeTurn());
    this.isTurnDue = true;
  }

  /** A queue that starts an attempt goes to the back of the line. */
  private takeTurn(): void {
    this.isTurnDue = false;
    let started = 0;
    for (const queue of this.ready) {
      if (started === STARTS_PER_TURN) return this.planTurn();
      this.ready.delete(queue);
      if (!this.startNext(queue)) continue;
      started++;
      if (queue.waiting.length > 0) this.ready.add(queue);
    }
  }

  private startNext(queue: EndpointQueue): boolean {
    const job = queue.waiting[0];
    if (!job || this.isStopped || !queue.mayStart(Date.now())) return false;
    if (!job.lease.isLost && !job.lease.isSafe) return false;
    if (!this.hasShare(queue)) {
      this.crowdedOut.add(queue);
      return false;
    }
    queue.waiting.shift();
    this.weigh(job, -1);
    if (!job.lease.isLost) void this.attempt(job);
    return true;
  }

  private async attempt(job: Job): Promise<void> {
    const { queue, event } = job;
    const span = beginSpan('deliver', { parent: event.traceparent, kind: 'client' });
    queue.inFlight++;
    this.share.count(event.organizationId, 1);
    const attempt = await this.sender.send(queue.endpoint, event, { isLikelyToHang: queue.isLikelyToHang });
    queue.inFlight--;
    this.share.count(event.organizationId, -1);

    const now = Date.now();
    const { status, retriesSpent, retryInSeconds } = decide(job, attempt, now);
    queue.learn(attempt, now);
    if (isGone(queue.endpoint, attempt)) queue.breaker.open(now);
    this.recorder.record({ job, attempt, status, retriesSpent, retryInSeconds });
    observeAttempt(job, attempt, status, span);
    this.passOnSlot(queue, now);
  }

  private passOnSlot(queue: EndpointQueue, now: number): void {
    const [next] = this.crowdedOut;
    if (next && this.crowdedOut.delete(next)) this.offer(next);
    this.offer(queue);
    if (queue.claimAt > now || queue.claimSize > 0) this.queues.onQueued(queue.claimAt);
  }
}
