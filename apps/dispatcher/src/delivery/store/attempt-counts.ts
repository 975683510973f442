import { Db, insertMany, type RowOf } from '@countersign/database';
import { BackgroundWork } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { Attempt } from '../http/attempt';
import { AttemptCountTable } from './delivery.tables';

const FLUSH_EVERY_MS = 2000;
/** With thousands of busy endpoints, flushing as often would cost a write for nearly each attempt. */
const MS_PER_COUNT = 3;
const LONGEST_PAUSE_MS = 30_000;

type Count = RowOf<typeof AttemptCountTable>;

export const minuteOf = (time: string): string => `${time.slice(0, 16)}Z`;

export async function addAttemptCounts(db: Db, counts: Count[]): Promise<void> {
  // In one order, so that two replicas do not deadlock.
  const sorted = counts.toSorted((a, b) => (a.webhookId + a.minute < b.webhookId + b.minute ? -1 : 1));
  await insertMany(db, AttemptCountTable, sorted, {
    webhookId: 'uuid',
    minute: 'timestamptz',
    succeeded: 'int',
    failed: 'int',
  })
    .onConflict((conflict) =>
      conflict.columns(['webhookId', 'minute']).doUpdateSet((eb) => ({
        succeeded: eb('attempt_counts.succeeded', '+', eb.ref('excluded.succeeded')),
        failed: eb('attempt_counts.failed', '+', eb.ref('excluded.failed')),
      })),
    )
    .execute();
}

/** Attempts by endpoint and minute, for charts. They are gathered in memory, so a crash loses the last few. */
@Injectable()
export class AttemptCounts extends BackgroundWork {
  private readonly byWebhook = new Map<string, Count[]>();

  constructor(private readonly db: Db) {
    super('counting attempts');
  }

  add(webhookId: string, { attemptedAt, failure }: Attempt): void {
    let counts = this.byWebhook.get(webhookId);
    if (!counts) this.byWebhook.set(webhookId, (counts = []));
    const minute = minuteOf(attemptedAt);
    let count = counts.findLast((each) => each.minute === minute);
    if (!count) counts.push((count = { webhookId, minute, succeeded: 0, failed: 0 }));
    count[failure ? 'failed' : 'succeeded']++;
  }

  /** Gives how many rows it wrote. */
  async flush(): Promise<number> {
    const counts = [...this.byWebhook.values()].flat();
    this.byWebhook.clear();
    if (counts.length > 0) await addAttemptCounts(this.db, counts);
    return counts.length;
  }

  protected async step(): Promise<number> {
    return Math.min(LONGEST_PAUSE_MS, FLUSH_EVERY_MS + (await this.flush()) * MS_PER_COUNT);
  }
}
