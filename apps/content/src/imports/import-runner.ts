import { importUnreadable, internalError, Problem } from '@countersign/contracts';
import { Db } from '@countersign/database';
import { log, WorkLoop } from '@countersign/service';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { UnreadableFile } from './files/findings';
import { failed, type ImportEnded } from './import';
import { Importer } from './importer';
import type { Job } from './jobs/job';
import { claimNext, releaseLease, renewLease } from './jobs/job-queue';

/** More than one, so that one library's large import does not hold up every other library. */
const WORKERS = 2;
const LOOK_EVERY_MS = 2000;
const RENEW_EVERY_MS = 250;
const MAX_CRASHES = 3;

const failure = ({ data }: Problem, problems = [data.detail]): ImportEnded => failed(data.code, problems);

/** The failure that an error means. Any other error may pass, so the job is tried again. */
function failureOf(error: unknown): ImportEnded | undefined {
  if (error instanceof UnreadableFile) return failure(importUnreadable(error.message), error.problems);
  return error instanceof Problem && error.data.status < 500 ? failure(error) : undefined;
}

/** Takes jobs from the queue that all replicas share, and holds each for as long as it works on it. */
@Injectable()
export class ImportRunner implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly shutdown = new AbortController();
  private readonly workers = Array.from(
    { length: WORKERS },
    () => new WorkLoop('running imports', () => this.step()),
  );

  constructor(
    private readonly db: Db,
    private readonly importer: Importer,
  ) {}

  onApplicationBootstrap(): void {
    for (const worker of this.workers) worker.start();
  }

  async onModuleDestroy(): Promise<void> {
    this.shutdown.abort();
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  wake(): void {
    for (const worker of this.workers) worker.wake();
  }

  private async step(): Promise<number> {
    const job = await claimNext(this.db);
    if (!job) return LOOK_EVERY_MS;
    if (job.crashes < MAX_CRASHES) return this.attempt(job);

    log.error({ importId: job.id, requestId: job.requestId }, 'gave up an import');
    const detail = `The import broke off ${MAX_CRASHES} times; the log has the cause under ${job.requestId}.`;
    await this.importer.end(job, failure(internalError(detail)));
    return 0;
  }

  /** Gives the pause before the next job. */
  private async attempt(job: Job): Promise<number> {
    const lost = new AbortController();
    const stop = AbortSignal.any([lost.signal, this.shutdown.signal]);
    let percent = 0;
    const holding = new WorkLoop('holding an import', async () => {
      if (!(await renewLease(this.db, job, percent))) lost.abort();
      return RENEW_EVERY_MS;
    });

    holding.start();
    try {
      await this.importer.run(job, stop, (share) => {
        stop.throwIfAborted();
        percent = Math.min(99, Math.floor(share * 100));
      });
    } catch (err) {
      const ending = failureOf(err);
      const isOutage = err instanceof Problem && err.data.status === 503;
      if (ending) await this.importer.end(job, ending);
      else if (stop.aborted || isOutage) await releaseLease(this.db, job);
      else log.warn({ err, importId: job.id, requestId: job.requestId }, 'an import broke off');
      if (isOutage) return LOOK_EVERY_MS;
    } finally {
      await holding.stop();
    }
    return 0;
  }
}
