import type { Claimer } from './claimer';
import type { SchedulerClock } from './clock';
import type { Job } from './endpoint-queue';
import type { Outcome, SchedulerStore } from './scheduler-store';
import { Task } from './task';

const BATCH_SIZE = 1000;
/** Waiting for company turns many commits into one. */
const LINGER_MS = 50;
/** For an outcome that another delivery waits for: the next of its ordering key, or one that needs its slot. */
const URGENT_LINGER_MS = 5;

/** Stores what became of jobs, in batches. A batch that fails is tried again. */
export class Recorder {
  readonly task: Task;
  private readonly attempted: { job: Job; outcome: Outcome }[] = [];
  private readonly unstarted: Job[] = [];

  constructor(
    private readonly clock: SchedulerClock,
    private readonly store: SchedulerStore,
    private readonly claimer: Claimer,
  ) {
    this.task = new Task('recording attempts', clock, () => this.step());
  }

  get backlog(): number {
    return this.attempted.length + this.unstarted.length;
  }

  record(job: Job, outcome: Outcome): void {
    const isFull = this.attempted.push({ job, outcome }) >= BATCH_SIZE;
    this.task.runAt(this.clock.now() + (isFull ? 0 : holdsUpOthers(job) ? URGENT_LINGER_MS : LINGER_MS));
  }

  putBack(jobs: Job[]): void {
    for (const job of jobs) this.unstarted.push(job);
    this.task.runAt(this.clock.now() + LINGER_MS);
  }

  private async step(): Promise<number> {
    const hasMore = Math.max(this.attempted.length, this.unstarted.length) > BATCH_SIZE;
    const attempted = this.attempted.slice(0, BATCH_SIZE);
    if (attempted.length > 0) await this.store.record(attempted.map(({ outcome }) => outcome));
    this.attempted.splice(0, attempted.length);
    for (const { job, outcome } of attempted)
      this.settle(job, holdsUpOthers(job) ? 0 : outcome.retryInSeconds);

    const unstarted = this.unstarted.slice(0, BATCH_SIZE);
    if (unstarted.length > 0)
      await this.store.putBack(
        unstarted.map(({ lease, queue, event }) => ({ leaseId: lease.id, endpoint: queue.endpoint, event })),
      );
    this.unstarted.splice(0, unstarted.length);
    for (const job of unstarted) this.settle(job, 0);
    return hasMore ? this.clock.now() : Infinity;
  }

  private settle({ lease, queue }: Job, dueInSeconds: number | null): void {
    lease.unsettled--;
    if (queue.endpoint.maxConcurrency !== null) queue.limitedUntil = 0;
    if (dueInSeconds !== null) this.claimer.noteQueued(queue, dueInSeconds * 1000);
  }
}

const holdsUpOthers = ({ queue: { endpoint } }: Job): boolean =>
  endpoint.ordered || endpoint.maxConcurrency !== null;
