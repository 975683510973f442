import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/database';
import { Clock, WorkLoop } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';
import { storeConditions } from './health/condition';
import { publishExhausted } from './health/exhaustion';
import { AutoDisabler } from './health/auto-disabler';
import { AttemptCounts } from './store/attempt-counts';
import type { Job } from './scheduler/endpoint-queue';
import { EndpointQueues } from './scheduler/endpoint-queues';
import { type Outcome, putBack, storeOutcomes } from './store/outcomes';
import { advanceOrderingKeys } from './store/queue';

const BATCH_SIZE = 1000;
/** Waiting for company turns many commits into one. An ordered endpoint's next delivery waits that long too. */
const LINGER_MS = { ordinary: 50, ordered: 5 };
const IDLE_MS = 60_000;

/** Stores what became of jobs, in batches. A batch that fails is tried again, and counts once. */
@Injectable()
export class Recorder {
  private readonly outcomes: Outcome[] = [];
  private readonly unstarted: Job[] = [];
  private readonly recording = new WorkLoop('recording attempts', () => this.step());

  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly queues: EndpointQueues,
    private readonly counts: AttemptCounts,
    private readonly autoDisabler: AutoDisabler,
    private readonly clock: Clock,
  ) {}

  get backlog(): number {
    return this.outcomes.length + this.unstarted.length;
  }

  start(): void {
    this.recording.start();
    this.counts.start();
  }

  async stop(): Promise<void> {
    await Promise.all([this.recording.stop(), this.counts.stop()]);
  }

  record(outcome: Outcome): void {
    this.counts.add(outcome.job.queue.id, outcome.attempt);
    if (this.outcomes.push(outcome) === 1) this.recording.wake();
  }

  putBack(jobs: Job[]): void {
    for (const job of jobs) this.unstarted.push(job);
    this.recording.wake();
  }

  private async step(): Promise<number> {
    if (this.backlog === 0) return IDLE_MS;
    await this.linger();
    await this.storeAttempts(this.outcomes.slice(0, BATCH_SIZE));

    const jobs = this.unstarted.slice(0, BATCH_SIZE);
    await putBack(this.db, jobs);
    this.unstarted.splice(0, jobs.length);
    for (const job of jobs) this.settle(job, 0);
    return 0;
  }

  private async linger(): Promise<void> {
    const isUrgent = (): boolean =>
      this.backlog >= BATCH_SIZE || this.outcomes.some(({ job }) => job.queue.endpoint.ordered);
    const until = Date.now() + LINGER_MS.ordinary;
    if (this.backlog < BATCH_SIZE)
      do await sleep(LINGER_MS.ordered);
      while (Date.now() < until && !isUrgent());
  }

  private async storeAttempts(outcomes: Outcome[]): Promise<void> {
    const isSimple = outcomes.every(({ status, job }) => status !== 'FAILED' && !job.queue.endpoint.ordered);
    if (isSimple) await storeOutcomes(this.db, outcomes);
    else await this.db.transaction((db) => this.storeWithConsequences(db, outcomes));
    if (await storeConditions(this.db, outcomes, this.autoDisabler.disableAfterSeconds))
      this.autoDisabler.wake();

    this.outcomes.splice(0, outcomes.length);
    for (const { job, retryInSeconds } of outcomes)
      this.settle(job, retryInSeconds ?? (job.queue.endpoint.ordered ? 0 : null));
  }

  private async storeWithConsequences(db: Db, outcomes: Outcome[]): Promise<void> {
    const ordered = outcomes.map(({ job }) => job).filter(({ queue }) => queue.endpoint.ordered);
    if (ordered.length > 0) {
      await this.cache.lock(
        db,
        ordered.map(({ event }) => event.organizationId),
      );
    }
    const exhausted = await storeOutcomes(db, outcomes);
    await publishExhausted(db, exhausted, outcomes, this.clock.now().toISOString());
    await advanceOrderingKeys(
      db,
      ordered.map(({ queue, event }) => ({ webhookId: queue.id, subjectId: event.subjectId })),
    );
  }

  private settle({ lease, queue }: Job, queuedInSeconds: number | null): void {
    lease.unsettled--;
    if (queuedInSeconds !== null) this.queues.noteQueued(queue, Date.now() + queuedInSeconds * 1000);
  }
}
