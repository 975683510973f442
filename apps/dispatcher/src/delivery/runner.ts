import { beginSpan } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isActive } from '../subscriptions/directory/endpoint';
import { FORMATS } from './http/formats/formats';
import { isGone } from './health/condition';
import { sizeOf } from '../published-events/event';
import type { Attempt } from './attempt';
import { isOutage } from './breaker';
import { FairShare } from './fair-share';
import type { Job, Lane } from './lane';
import { Lanes } from './lanes';
import { observeAttempt } from './observe-attempt';
import { Recorder } from './recorder';
import { afterFailure, type Prospect, retryAfterOf } from './retry-policy';
import { Sender } from './sender';

/** What may wait in memory for a slot. The rest waits in the queue. */
const MAX_WAITING = 20_000;
const MAX_WAITING_BYTES = 32 * 1024 * 1024;
const STALE_AFTER_MS = 2000;
/** Between two such turns the process hears answers, so a burst reuses connections and holds nothing else up. */
const STARTS_PER_TURN = 32;

function prospectOf({ lane, retriesSpent }: Job, attempt: Attempt, now: number): Prospect {
  if (!attempt.failure) return { status: 'DELIVERED', retriesSpent, retryInSeconds: null };
  const { endpoint, breaker } = lane;
  if (isGone(endpoint, attempt)) return { status: 'FAILED', retriesSpent, retryInSeconds: null };
  const failure = {
    retriesSpent,
    retryAfter: retryAfterOf(attempt.responseHeaders['retry-after'], now),
    isExcused: breaker.isOpen && isOutage(attempt.responseCode),
  };
  return afterFailure(
    failure,
    { ...FORMATS[endpoint.format], maxRetries: endpoint.maxRetries },
    Math.random(),
  );
}

/** Attempts the jobs that are in memory, as each endpoint's window and the fair share allow. */
@Injectable()
export class Runner {
  waiting = 0;
  private waitingBytes = 0;
  private isStopped = false;
  private isTurnDue = false;
  /** Lanes that may have something to start, in the order of their turns. */
  private readonly ready = new Set<Lane>();
  private readonly share = new FairShare();
  /** Lanes that have room of their own and wait for the replica's, the longest waiting first. */
  private readonly crowdedOut = new Set<Lane>();

  constructor(
    private readonly lanes: Lanes,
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

  hasShare(lane: Lane): boolean {
    return this.share.allows(lane.roster.organizationId, lane.inFlight);
  }

  add(jobs: Job[]): void {
    for (const job of jobs) {
      job.lane.waiting.push(job);
      this.weigh(job, 1);
      this.ready.add(job.lane);
    }
    if (!this.isTurnDue) this.takeTurn();
  }

  /** Starts what a lapsed lease held up, and hands to the queue what is not getting its turn. */
  tend(lane: Lane, now: number): void {
    this.offer(lane);
    const [first] = lane.waiting;
    const isStuck =
      first && (now - first.heldSince > STALE_AFTER_MS || !isActive(lane.endpoint) || this.isStopped);
    if (!isStuck) return;
    for (const job of lane.waiting) this.weigh(job, -1);
    this.recorder.putBack(lane.waiting.splice(0));
  }

  /** Attempts under way go on; no other begins. */
  stop(): void {
    this.isStopped = true;
    for (const lane of this.lanes.all()) this.tend(lane, Date.now());
  }

  private weigh({ event }: Job, sign: 1 | -1): void {
    this.waiting += sign;
    this.waitingBytes += sign * sizeOf(event);
  }

  private offer(lane: Lane): void {
    if (lane.waiting.length === 0) return;
    this.ready.add(lane);
    this.planTurn();
  }

  private planTurn(): void {
    if (!this.isTurnDue) setImmediate(() => this.takeTurn());
    this.isTurnDue = true;
  }

  /** A lane that starts an attempt goes to the back of the line. */
  private takeTurn(): void {
    this.isTurnDue = false;
    let started = 0;
    for (const lane of this.ready) {
      if (started === STARTS_PER_TURN) return this.planTurn();
      this.ready.delete(lane);
      if (!this.startNext(lane)) continue;
      started++;
      if (lane.waiting.length > 0) this.ready.add(lane);
    }
  }

  private startNext(lane: Lane): boolean {
    const job = lane.waiting[0];
    if (!job || this.isStopped || !lane.mayStart(Date.now())) return false;
    if (!job.lease.isLost && !job.lease.isSafe) return false;
    if (!this.hasShare(lane)) {
      this.crowdedOut.add(lane);
      return false;
    }
    lane.waiting.shift();
    this.weigh(job, -1);
    if (!job.lease.isLost) void this.attempt(job);
    return true;
  }

  private async attempt(job: Job): Promise<void> {
    const { lane, event } = job;
    const span = beginSpan('deliver', { parent: event.traceparent, kind: 'client' });
    lane.inFlight++;
    this.share.count(event.organizationId, 1);
    const attempt = await this.sender.send(lane.endpoint, event, { isLikelyToHang: lane.isLikelyToHang });
    lane.inFlight--;
    this.share.count(event.organizationId, -1);

    const now = Date.now();
    const { status, retriesSpent, retryInSeconds } = prospectOf(job, attempt, now);
    lane.learn(attempt, now);
    if (isGone(lane.endpoint, attempt)) lane.breaker.open(now);
    this.recorder.record({ job, attempt, status, retriesSpent, retryInSeconds });
    observeAttempt(job, attempt, status, span);
    this.passOnSlot(lane, now);
  }

  private passOnSlot(lane: Lane, now: number): void {
    const [next] = this.crowdedOut;
    if (next && this.crowdedOut.delete(next)) this.offer(next);
    this.offer(lane);
    if (lane.claimAt > now || lane.appetite > 0) this.lanes.onQueued(lane.claimAt);
  }
}
