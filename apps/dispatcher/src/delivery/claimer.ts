import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/database';
import { WorkLoop } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { claim, type Want } from './store/claims';
import { inTurns } from './scheduler/fair-share';
import type { EndpointQueue } from './scheduler/endpoint-queue';
import { EndpointQueues } from './scheduler/endpoint-queues';
import { Lease, Leases } from './store/leases';
import { nextDueOf } from './store/queue';
import { Scheduler } from './running-scheduler';

const BATCH_SIZE = 1000;
const LONGEST_PAUSE_MS = 1000;
/** After a claim that got nothing: the rows were another replica's, or not quite due by the database's clock. */
const BACK_OFF_MS = 5;

/** Brings queued deliveries into memory when they are due and their endpoint has room. */
@Injectable()
export class Claimer {
  readonly loop = new WorkLoop('claiming deliveries', () => this.step());
  /** A step looks at every queue, so only news of something sooner than this cuts a pause short. */
  private pausedUntil = 0;

  constructor(
    private readonly db: Db,
    private readonly queues: EndpointQueues,
    private readonly leases: Leases,
    private readonly scheduler: Scheduler,
  ) {
    queues.onQueued = (claimAt) => {
      if (claimAt < this.pausedUntil) this.loop.wake();
    };
  }

  private async step(): Promise<number> {
    const now = Date.now();
    const due: EndpointQueue[] = [];
    let nextAt = now + LONGEST_PAUSE_MS;
    for (const queue of this.queues.queued) {
      const { claimAt } = queue;
      if (claimAt > now) nextAt = Math.min(nextAt, claimAt);
      else if (queue.claimSize > 0 && this.scheduler.hasShare(queue)) due.push(queue);
    }
    const { jobs, bytes } = this.scheduler.room;
    const wants = shareOut(due, Math.min(BATCH_SIZE, jobs));
    if (wants.length === 0 || bytes <= 0) {
      this.pausedUntil = due.length > 0 ? now + BACK_OFF_MS * 10 : Math.ceil(nextAt);
      return this.pausedUntil - now;
    }
    await this.serve(wants, bytes);
    return 0;
  }

  private async serve(wants: Want[], bytes: number): Promise<void> {
    for (const { queue } of wants) this.queues.forgetQueued(queue);
    const lease = new Lease();
    const jobs = await claim(this.db, lease, wants, bytes);
    this.leases.hold(lease, jobs.length);
    this.scheduler.add(jobs);

    const byQueue = Map.groupBy(jobs, ({ queue }) => queue);
    const got = ({ queue }: Want): number => byQueue.get(queue)?.length ?? 0;
    const short = wants.filter((want) => got(want) < want.count).map(({ queue }) => queue.id);
    const next = new Map((await nextDueOf(this.db, short)).map(({ webhookId, inMs }) => [webhookId, inMs]));
    // Those that got least go back into line first.
    for (const want of wants.toSorted((a, b) => got(a) - got(b))) {
      const inMs = got(want) === want.count ? 0 : next.get(want.queue.id);
      if (inMs !== undefined) this.queues.noteQueued(want.queue, Date.now() + inMs);
    }
    if (jobs.length === 0) await sleep(BACK_OFF_MS);
  }
}

/** Organizations take turns, and no queue gets more than an even part of the batch. */
function shareOut(queues: EndpointQueue[], total: number): Want[] {
  const served = inTurns(queues, ({ subscriptions }) => subscriptions).slice(0, Math.max(0, total));
  const part = Math.floor(total / served.length);
  return served.map((queue) => ({ queue, count: Math.min(queue.claimSize, part) }));
}
