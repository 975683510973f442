import type { Stack } from '@countersign/testing';
import { Logger, makeWorkerUtils } from 'graphile-worker';
import pg from 'pg';
import { PgBoss } from 'pg-boss';
import { type Remote, startRemote } from '../../harness/remote';
import type { Contender, Queue } from '../contender';
import { type Audience, inBatches, UNACKNOWLEDGED } from '../workload';
import { ATTEMPTS_TABLE } from './attempt-log';
import { connectionsFor, type Delivery, deliveriesOf } from './post';
import type { Goal, WorkerMethods } from './worker.child';

const JOBS_PER_INSERT = 500;
/** Both queues fetch slowly while PostgreSQL takes their table for empty, so they need not wait for autovacuum. */
const ANALYZE_AT = [5000, 100_000];
/** Calls that commit side by side share a flush. */
const PUBLISHING_CONNECTIONS = 16;
const JOB = 'deliver';

async function startWorker(audience: Audience): Promise<Remote<WorkerMethods>> {
  const worker = await startRemote<WorkerMethods>('baseline-worker');
  await worker.connect(audience);
  return worker;
}

export async function bare(audience: Audience): Promise<Contender> {
  const worker = await startWorker(audience);
  return {
    name: 'Bare undici',
    pid: worker.pid,
    servers: {},
    flood: (count) => worker.sendBare(audience, count),
    hasLogged: async () => true,
    forget: async () => undefined,
    [Symbol.asyncDispose]: worker[Symbol.asyncDispose],
  };
}

interface Library {
  name: string;
  jobsTable: string;
  work(worker: Remote<WorkerMethods>): Promise<void>;
  enqueue(deliveries: Delivery[]): Promise<unknown>;
  close(): unknown;
}

/** A queue in the stack's own PostgreSQL. Its publisher fans out, with one job for each delivery. */
async function queueOn(stack: Stack, audience: Audience, library: Library): Promise<Queue> {
  const db = new pg.Client(stack.operator.databaseUrl);
  await db.connect();
  await db.query(ATTEMPTS_TABLE);
  const worker = await startWorker(audience);
  await library.work(worker);
  const publish: Queue['publish'] = (events) =>
    library.enqueue(events.flatMap((event) => deliveriesOf(audience, event)));

  return {
    name: library.name,
    pid: worker.pid,
    servers: { PostgreSQL: stack.local.pids.postgres as number },
    publish,
    async flood(count, manner) {
      const batching =
        manner === 'in batches'
          ? { size: JOBS_PER_INSERT / audience.fanOut, width: 2 }
          : { size: 1, width: UNACKNOWLEDGED };
      let published = 0;
      await inBatches(audience, count, batching, async (events) => {
        await publish(events);
        const before = published;
        published += events.length * audience.fanOut;
        if (ANALYZE_AT.some((jobs) => before < jobs && jobs <= published))
          await db.query(`analyze ${library.jobsTable}`);
      });
    },
    hasLogged: async (count) =>
      Number((await db.query('select count(*) from baseline_attempts')).rows[0].count) >= count,
    async forget() {
      await db.query(`truncate baseline_attempts, ${library.jobsTable}`);
      await db.query('checkpoint');
    },
    async [Symbol.asyncDispose]() {
      await worker[Symbol.asyncDispose]();
      await Promise.all([library.close(), db.end()]);
    },
  };
}

export async function pgBoss(stack: Stack, audience: Audience, goal: Goal, job = JOB): Promise<Queue> {
  const connectionString = stack.operator.databaseUrl;
  const boss = await new PgBoss({
    connectionString,
    max: PUBLISHING_CONNECTIONS,
    supervise: false,
    schedule: false,
  }).start();
  await boss.createQueue(job, { notify: true });
  return queueOn(stack, audience, {
    name: 'pg-boss',
    jobsTable: 'pgboss.job',
    work: (worker) => worker.runPgBoss(connectionString, job, goal),
    enqueue: (deliveries) =>
      boss.insert(
        job,
        deliveries.map((data) => ({ data })),
      ),
    close: () => boss.stop({ graceful: false }),
  });
}

export async function graphileWorker(
  stack: Stack,
  audience: Audience,
  goal: Goal,
  job = JOB,
): Promise<Queue> {
  const connectionString = stack.operator.databaseUrl;
  const jobs = await makeWorkerUtils({
    connectionString,
    maxPoolSize: PUBLISHING_CONNECTIONS,
    logger: new Logger(() => () => undefined),
  });
  await jobs.migrate();
  return queueOn(stack, audience, {
    name: 'graphile-worker',
    jobsTable: 'graphile_worker._private_jobs',
    work: (worker) => worker.runGraphile(connectionString, job, goal, connectionsFor(audience)),
    enqueue: (deliveries) => jobs.addJobs(deliveries.map((payload) => ({ identifier: job, payload }))),
    close: () => jobs.release(),
  });
}
