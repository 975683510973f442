import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/database';
import { Clock, WorkLoop } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { Directory } from '../subscriptions/directory/directory';
import { storeConditions } from './health/condition';
import { announceExhausted } from './health/exhaustion';
import { Warden } from './health/warden';
import { AttemptCounts } from './attempt-counts';
import type { Job } from './lane';
import { Lanes } from './lanes';
import { type Outcome, putBack, storeOutcomes } from './outcomes';
import { advanceLines } from './queue';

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
    private readonly directory: Directory,
    private readonly lanes: Lanes,
    private readonly counts: AttemptCounts,
    private readonly warden: Warden,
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
    this.counts.add(outcome.job.lane.id, outcome.attempt);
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
      this.backlog >= BATCH_SIZE || this.outcomes.some(({ job }) => job.lane.endpoint.ordered);
    const until = Date.now() + LINGER_MS.ordinary;
    if (this.backlog < BATCH_SIZE)
      do await sleep(LINGER_MS.ordered);
      while (Date.now() < until && !isUrgent());
  }

  private async storeAttempts(outcomes: Outcome[]): Promise<void> {
    const isSimple = outcomes.every(({ status, job }) => status !== 'FAILED' && !job.lane.endpoint.ordered);
    if (isSimple) await storeOutcomes(this.db, outcomes);
    else await this.db.transaction((db) => this.storeWithConsequences(db, outcomes));
    if (await storeConditions(this.db, outcomes, this.warden.disableAfterSeconds)) this.warden.wake();

    this.outcomes.splice(0, outcomes.length);
    for (const { job, retryInSeconds } of outcomes)
      this.settle(job, retryInSeconds ?? (job.lane.endpoint.ordered ? 0 : null));
  }

  private async storeWithConsequences(db: Db, outcomes: Outcome[]): Promise<void> {
    const ordered = outcomes.map(({ job }) => job).filter(({ lane }) => lane.endpoint.ordered);
    if (ordered.length > 0) {
      await this.directory.lock(
        db,
        ordered.map(({ event }) => event.organizationId),
      );
    }
    const exhausted = await storeOutcomes(db, outcomes);
    await announceExhausted(db, exhausted, outcomes, this.clock.now().toISOString());
    await advanceLines(
      db,
      ordered.map(({ lane, event }) => ({ webhookId: lane.id, subjectId: event.subjectId })),
    );
  }

  private settle({ lease, lane }: Job, queuedInSeconds: number | null): void {
    lease.unsettled--;
    if (queuedInSeconds !== null) this.lanes.noteQueued(lane, Date.now() + queuedInSeconds * 1000);
  }
}
