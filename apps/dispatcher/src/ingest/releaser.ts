import { INGEST_STREAM } from '@countersign/contracts';
import { Db } from '@countersign/database';
import { Broker } from '@countersign/messaging';
import { BackgroundWork } from '@countersign/service';
import { jetstreamManager } from '@nats-io/jetstream';
import { Injectable } from '@nestjs/common';
import { IngestTransactions } from './ingest-transaction';
import { holdings, release } from './held-events';
import { Intake } from './intake';

const POLL_MS = 1000;
const SHORTEST_PAUSE_MS = 10;

/** Ends the wait of held events, whichever replica held them. */
@Injectable()
export class Releaser extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly broker: Broker,
    private readonly transactions: IngestTransactions,
    private readonly intake: Intake,
  ) {
    super('releasing held events');
  }

  protected async step(): Promise<number> {
    const held = await holdings(this.db);
    if (held.length === 0) return POLL_MS;
    const watermark = await this.watermark();
    const ready = held
      .filter(({ readyAt, hasNext }) => hasNext || readyAt < watermark)
      .map(({ organizationId }) => organizationId);
    if (ready.length > 0 && (await this.release(ready, watermark)) > 0) return 0;

    // One that is overdue waits for a message that a replica has not finished with, and the pause grows with that.
    const pauses = held
      .map(({ readyAt }) => Date.parse(readyAt) - Date.now())
      .map((ms) => (ms < 0 ? -ms / 10 : ms));
    return Math.max(
      SHORTEST_PAUSE_MS,
      pauses.reduce((least, ms) => Math.min(least, ms), POLL_MS),
    );
  }

  private release(organizationIds: string[], watermark: string): Promise<number> {
    return this.transactions.run(organizationIds, async (transaction) => {
      const events = await release(transaction.db, organizationIds, watermark);
      await this.intake.fanOut(transaction, events);
      return events.length;
    });
  }

  /**
   * Every message that reached the broker before this time is stored, since the stream keeps only those that are not.
   * Going by it, and not by the clock, a window holds through restarts, backlogs and any number of replicas.
   */
  private async watermark(): Promise<string> {
    const askedAt = new Date().toISOString();
    const manager = await jetstreamManager(this.broker.connection, { checkAPI: false });
    const { state, ts = askedAt } = await manager.streams.info(INGEST_STREAM);
    return new Date(state.messages > 0 ? state.first_ts : ts).toISOString();
  }
}
