import { Db, sql } from '@countersign/event-store';
import { WorkLoop } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { column } from '../published-events/event-table';
import type { Attempt } from './attempt';

const FLUSH_EVERY_MS = 2000;

interface Count {
  webhookId: string;
  minute: string;
  succeeded: number;
  failed: number;
}

/** Attempts by endpoint and minute, for charts. They are gathered in memory, so a crash loses the last few. */
@Injectable()
export class AttemptCounts {
  private readonly counts = new Map<string, Count>();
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
    const minute = `${attemptedAt.slice(0, 16)}Z`;
    const count = this.counts.get(webhookId + minute) ?? { webhookId, minute, succeeded: 0, failed: 0 };
    count[failure ? 'failed' : 'succeeded']++;
    this.counts.set(webhookId + minute, count);
  }

  private async flush(): Promise<number> {
    const counts = [...this.counts.values()];
    if (counts.length === 0) return FLUSH_EVERY_MS;
    this.counts.clear();
    await this.db.run(sql`
      insert into attempt_counts as stored
      select * from unnest(
        ${column(counts, 'uuid', ({ webhookId }) => webhookId)}, ${column(counts, 'timestamptz', ({ minute }) => minute)},
        ${column(counts, 'int', ({ succeeded }) => succeeded)}, ${column(counts, 'int', ({ failed }) => failed)})
      order by 1, 2
      on conflict (webhook_id, minute)
      do update set succeeded = stored.succeeded + excluded.succeeded, failed = stored.failed + excluded.failed`);
    return FLUSH_EVERY_MS;
  }
}
