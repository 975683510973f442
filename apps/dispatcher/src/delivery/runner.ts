import { beginSpan, counter, histogram, log } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isActive } from '../directory/endpoint';
import { FORMATS } from '../formats/formats';
import { isGone } from '../health/condition';
import { deliveryIdOf, sizeOf } from '../published-events/event';
import type { Attempt } from './attempt';
import { isOutage } from './breaker';
import { FairShare } from './fair-share';
import type { Job, Lane } from './lane';
import { Lanes } from './lanes';
import { Recorder } from './recorder';
import { afterFailure, type Prospect, retryAfterOf } from './retry-policy';
import { Sender } from './sender';

/** What may wait in memory for a slot. The rest waits in the queue. */
export const MAX_WAITING = 10_000;
const MAX_WAITING_BYTES = 32 * 1024 * 1024;
const STALE_AFTER_MS = 2000;

const attempts = counter('countersign_delivery_attempts_total', 'Attempts to deliver, by outcome.', [
  'outcome',
]);
const durations = histogram('countersign_delivery_attempt_seconds', 'How long attempts took.');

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
      this.pump(job.lane);
    }
  }

  /** Starts what a lapsed lease held up, and hands to the queue what is not getting its turn. */
  tend(lane: Lane, now: number): void {
    this.pump(lane);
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

  private pump(lane: Lane): void {
    for (let job; !this.isStopped && (job = lane.waiting[0]) && lane.mayStart(Date.now());) {
      if (!job.lease.isLost && !job.lease.isSafe) return;
      if (!this.hasShare(lane)) return void this.crowdedOut.add(lane);
      lane.waiting.shift();
      this.weigh(job, -1);
      if (!job.lease.isLost) void this.attempt(job);
    }
  }

  private async attempt(job: Job): Promise<void> {
    const { lane, event } = job;
    const span = beginSpan('deliver', { parent: event.traceparent, kind: 'client' });
    lane.inFlight++;
    this.share.count(event.organizationId, 1);
    const attempt = await this.sender.send(lane.endpoint, event);
    lane.inFlight--;
    this.share.count(event.organizationId, -1);

    const now = Date.now();
    const prospect = prospectOf(job, attempt, now);
    lane.learn(attempt, now);
    if (isGone(lane.endpoint, attempt)) lane.breaker.open(now);
    this.recorder.record({ job, attempt, ...prospect });

    const { responseCode, responseTimeMs, failure } = attempt;
    const deliveryId = deliveryIdOf(event.key, lane.id);
    const facts = { deliveryId, webhookId: lane.id, event: event.type, outcome: failure ?? 'delivered' };
    const trail = { requestId: event.requestId, traceId: event.traceparent?.slice(3, 35) };
    log.info(
      { ...facts, ...trail, responseCode, responseTimeMs, status: prospect.status },
      'delivery attempt',
    );
    attempts.add({ outcome: facts.outcome });
    durations.observe({}, responseTimeMs / 1000);
    span?.end({ failed: failure !== null, attributes: facts });
    this.passOnSlot(lane, now);
  }

  private passOnSlot(lane: Lane, now: number): void {
    const [next] = this.crowdedOut;
    if (next && this.crowdedOut.delete(next)) this.pump(next);
    this.pump(lane);
    if (lane.claimAt !== Infinity && (lane.claimAt > now || lane.appetite > 0)) this.lanes.onQueued();
  }
}
