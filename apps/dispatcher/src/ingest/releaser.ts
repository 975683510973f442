import { INGEST_STREAM } from '@countersign/contracts';
import { Db } from '@countersign/database';
import { Broker, StreamBacklog } from '@countersign/messaging';
import { BackgroundWork } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { FanOut } from './fan-out';
import { type Holding, holdings, release } from './held-events';
import { tenantOf } from './ingest-subject';
import { IngestTransactions } from './ingest-transaction';

const POLL_MS = 1000;
const SHORTEST_PAUSE_MS = 10;

/** Ends the wait of held events, whichever replica held them. */
@Injectable()
export class Releaser extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly broker: Broker,
    private readonly transactions: IngestTransactions,
    private readonly fanOut: FanOut,
  ) {
    super('releasing held events');
  }

  protected async step(): Promise<number> {
    const held = await holdings(this.db);
    if (held.length === 0) return POLL_MS;
    const ready = (await this.withWatermarks(held)).filter(
      ({ readyAt, hasNext, watermark }) => hasNext || readyAt < watermark,
    );

    let released = 0;
    const busy = await this.transactions.runOnFree(ready, async (transaction, free) => {
      for (const [watermark, group] of Map.groupBy(free, (holding) => holding.watermark)) {
        const events = await release(
          transaction.db,
          group.map(({ organizationId }) => organizationId),
          watermark,
        );
        await this.fanOut.store(transaction, events);
        released += events.length;
      }
    });
    if (released > 0) return 0;
    if (busy.length > 0) return SHORTEST_PAUSE_MS;

    // One that is overdue waits for a message that a replica has not finished with, and the pause grows with that.
    const pauses = held
      .map(({ readyAt }) => Date.parse(readyAt) - Date.now())
      .map((ms) => (ms < 0 ? -ms / 10 : ms));
    return Math.max(
      SHORTEST_PAUSE_MS,
      pauses.reduce((least, ms) => Math.min(least, ms), POLL_MS),
    );
  }

  /**
   * An organization's messages that reached the broker before its watermark are all stored, since the stream keeps only
   * those that are not. Going by that, and not by the clock, a window holds through restarts, backlogs and any number
   * of replicas. Another organization's backlog does not hold it back.
   */
  private async withWatermarks(held: Holding[]): Promise<(Holding & { watermark: string })[]> {
    const backlog = await StreamBacklog.read(this.broker, INGEST_STREAM);
    const subjects = Map.groupBy(backlog.counts.keys(), (subject) => tenantOf(subject).organizationId);
    return Promise.all(
      held.map(async (holding) => {
        const isDue = holding.readyAt < backlog.readAt;
        const watermark = isDue
          ? await backlog.oldestOf(subjects.get(holding.organizationId) ?? [])
          : backlog.oldestAt;
        return { ...holding, watermark };
      }),
    );
  }
}
