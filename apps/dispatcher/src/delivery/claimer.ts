import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/database';
import { WorkLoop } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { claim, type Want } from './claims';
import { inTurns } from './fair-share';
import type { Lane } from './lane';
import { Lanes } from './lanes';
import { Lease, Leases } from './leases';
import { nextDueOf } from './queue';
import { Runner } from './runner';

const BATCH_SIZE = 1000;
const LONGEST_PAUSE_MS = 1000;
/** After a claim that got nothing: the rows were another replica's, or not quite due by the database's clock. */
const BACK_OFF_MS = 5;

/** Brings queued deliveries into memory when they are due and their endpoint has room. */
@Injectable()
export class Claimer {
  readonly loop = new WorkLoop('claiming deliveries', () => this.step());
  /** A step looks at every lane, so only news of something sooner than this cuts a pause short. */
  private pausedUntil = 0;

  constructor(
    private readonly db: Db,
    private readonly lanes: Lanes,
    private readonly leases: Leases,
    private readonly runner: Runner,
  ) {
    lanes.onQueued = (claimAt) => {
      if (claimAt < this.pausedUntil) this.loop.wake();
    };
  }

  private async step(): Promise<number> {
    const now = Date.now();
    const due: Lane[] = [];
    let nextAt = now + LONGEST_PAUSE_MS;
    for (const lane of this.lanes.queued) {
      const { claimAt } = lane;
      if (claimAt > now) nextAt = Math.min(nextAt, claimAt);
      else if (lane.appetite > 0 && this.runner.hasShare(lane)) due.push(lane);
    }
    const { jobs, bytes } = this.runner.room;
    const wants = shareOut(due, Math.min(BATCH_SIZE, jobs));
    if (wants.length === 0 || bytes <= 0) {
      this.pausedUntil = due.length > 0 ? now + BACK_OFF_MS * 10 : Math.ceil(nextAt);
      return this.pausedUntil - now;
    }
    await this.serve(wants, bytes);
    return 0;
  }

  private async serve(wants: Want[], bytes: number): Promise<void> {
    for (const { lane } of wants) this.lanes.forgetQueued(lane);
    const lease = new Lease();
    const jobs = await claim(this.db, lease, wants, bytes);
    this.leases.hold(lease, jobs.length);
    this.runner.add(jobs);

    const byLane = Map.groupBy(jobs, ({ lane }) => lane);
    const got = ({ lane }: Want): number => byLane.get(lane)?.length ?? 0;
    const short = wants.filter((want) => got(want) < want.count).map(({ lane }) => lane.id);
    const next = new Map((await nextDueOf(this.db, short)).map(({ webhookId, inMs }) => [webhookId, inMs]));
    // Those that got least go back into line first.
    for (const want of wants.toSorted((a, b) => got(a) - got(b))) {
      const inMs = got(want) === want.count ? 0 : next.get(want.lane.id);
      if (inMs !== undefined) this.lanes.noteQueued(want.lane, Date.now() + inMs);
    }
    if (jobs.length === 0) await sleep(BACK_OFF_MS);
  }
}

/** Organizations take turns, and no lane gets more than an even part of the batch. */
function shareOut(lanes: Lane[], total: number): Want[] {
  const served = inTurns(lanes, ({ roster }) => roster).slice(0, Math.max(0, total));
  const part = Math.floor(total / served.length);
  return served.map((lane) => ({ lane, count: Math.min(lane.appetite, part) }));
}
