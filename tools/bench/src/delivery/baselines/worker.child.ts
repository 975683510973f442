import DataLoader from 'dataloader';
import { Logger, run } from 'graphile-worker';
import pg from 'pg';
import { PgBoss } from 'pg-boss';
import { inParallel } from '../../harness/measure';
import { expose } from '../../harness/remote';
import { type Audience, eventFor } from '../workload';
import { logAttempts } from './attempt-log';
import { type Attempt, connectionsFor, type Delivery, deliveriesOf, posterTo } from './post';

export type Goal = 'throughput' | 'latency';

/** For each goal, the best that trials found. graphile-worker's prepared plans turn slow as a backlog builds up. */
const GRAPHILE = {
  throughput: { concurrentJobs: 1000, localQueue: { size: 2000 }, preparedStatements: false },
  latency: { concurrentJobs: 50, localQueue: { size: 100 }, preparedStatements: true },
};
const PG_BOSS = {
  throughput: { batchSize: 2000, localConcurrency: 3 },
  latency: { batchSize: 2000, localConcurrency: 2 },
};
const GATHER_MS = { attempts: 20, completions: 50 };

const RETRY_AFTER_SECONDS = 5;
const REFUSED = 'The receiver refused it.';

const hasFailed = ({ status }: Attempt): boolean => status >= 300;

let post: ReturnType<typeof posterTo>;

const worker = {
  connect: (audience: Audience) => void (post = posterTo(audience)),

  /** Makes the events up as it goes, and stores nothing. */
  sendBare: (audience: Audience, count: number) =>
    inParallel(count, connectionsFor(audience), async (index) => {
      for (const delivery of deliveriesOf(audience, eventFor(audience, index))) await post(delivery);
    }),

  async runPgBoss(connectionString: string, queue: string, goal: Goal): Promise<void> {
    const pool = new pg.Pool({ connectionString });
    const boss = await new PgBoss({ connectionString, useListenNotify: true }).start();
    const options = {
      ...PG_BOSS[goal],
      burstWhenBatchFull: true,
      notifyPollingIntervalSeconds: 0.5,
      pollingIntervalSeconds: 0.5,
    };
    await boss.work<Delivery>(queue, options, async (jobs) => {
      const attempts = await Promise.all(jobs.map(({ data }) => post(data)));
      // A batch fails or succeeds as one, so its failures become new jobs.
      const retries = attempts
        .filter(hasFailed)
        .map(({ id, endpoint, body }) => ({ data: { id, endpoint, body }, startAfter: RETRY_AFTER_SECONDS }));
      if (retries.length > 0) await boss.insert(queue, retries);
      await logAttempts(pool, attempts);
    });
  },

  async runGraphile(connectionString: string, task: string, goal: Goal, connections: number): Promise<void> {
    const pool = new pg.Pool({ connectionString });
    // It runs one job at a time in each of its workers, so their rows are gathered here.
    const log = new DataLoader<Attempt, Attempt>(
      (attempts) => logAttempts(pool, [...attempts], { withBodies: true }).then(() => attempts),
      { cache: false, batchScheduleFn: (flush) => setTimeout(flush, GATHER_MS.attempts) },
    );
    await run({
      connectionString,
      logger: new Logger(
        () => (level, message) =>
          void (level === 'error' && !message.includes(REFUSED) && console.error(message)),
      ),
      noHandleSignals: true,
      taskList: {
        async [task](delivery) {
          if (hasFailed(await log.load(await post(delivery as Delivery)))) throw new Error(REFUSED);
        },
      },
      preset: {
        worker: {
          ...GRAPHILE[goal],
          concurrentJobs: Math.max(GRAPHILE[goal].concurrentJobs, connections),
          completeJobBatchDelay: GATHER_MS.completions,
          failJobBatchDelay: GATHER_MS.completions,
        },
      },
    });
  },
};

export type WorkerMethods = typeof worker;
expose(worker);
