import { column, Db, sql } from '@countersign/database';
import { WorkLoop } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { Attempt } from '../http/attempt';

const FLUSH_EVERY_MS = 2000;
/** With thousands of busy endpoints, flushing as often would cost a write for nearly each attempt. */
const MS_PER_COUNT = 3;
const LONGEST_PAUSE_MS = 30_000;

interface Count {
  webhookId: string;
  minute: string;
  succeeded: number;
  failed: number;
}

/** Attempts by endpoint and minute, for charts. They are gathered in memory, so a crash loses the last few. */
@Injectable()
export class AttemptCounts {
  /** By webhook. */
  private readonly counts = new Map<string, Count[]>();
  private readonly flushing = new WorkLoop('counting attempts', () => this.flush());

  constructor(private readonly db: Db) {}

  start(): void {
    this.flushing.start();
  }

  async stop(): Promise<void> {
    await this.flushing.stop();
    await this.flush();
  }

  add(webhookId: string, { attemptedAt, failure }: Attempt): void {
    let counts = this.counts.get(webhookId);
    if (!counts) this.counts.set(webhookId, (counts = []));
    let count = counts.findLast(({ minute }) => attemptedAt.startsWith(minute));
    if (!count)
      counts.push((count = { webhookId, minute: attemptedAt.slice(0, 16), succeeded: 0, failed: 0 }));
    count[failure ? 'failed' : 'succeeded']++;
  }

  private async flush(): Promise<number> {
    const counts = [...this.counts.values()].flat();
    if (counts.length === 0) return FLUSH_EVERY_MS;
    this.counts.clear();
    await this.db.run(sql`
      insert into attempt_counts as stored
      select * from unnest(
        ${column(counts, 'uuid', ({ webhookId }) => webhookId)}, ${column(counts, 'timestamptz', ({ minute }) => `${minute}Z`)},
        ${column(counts, 'int', ({ succeeded }) => succeeded)}, ${column(counts, 'int', ({ failed }) => failed)})
      order by 1, 2
      on conflict (webhook_id, minute)
      do update set succeeded = stored.succeeded + excluded.succeeded, failed = stored.failed + excluded.failed`);
    return Math.min(LONGEST_PAUSE_MS, FLUSH_EVERY_MS + counts.length * MS_PER_COUNT);
  }
}
