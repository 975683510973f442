import {
  CHANGES_CONSUMER,
  CHANGES_STREAM,
  type ChangeReference,
  type ServiceName,
  subjects,
} from '@countersign/contracts';
import { anyId, type Db, sql } from '@countersign/database';
import { type Broker, serve } from '@countersign/messaging';
import { log, WorkLoop } from '@countersign/service';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';
import { OutboxTable } from './tables/event-store.tables';

const BATCH_SIZE = 256;
/** Commits wake the relay; this only finds what a replica left behind when it died. */
const POLL_MS = 1000;
const RECEIPT_PATIENCE_SECONDS = 3;

interface Outgoing {
  position: number;
  changeId: string;
  /** Null if it is too large for the broker. */
  message: string | null;
}

/**
 * Carries changes from the outbox to JetStream. It keeps no cursor, so a transaction that commits late is not skipped.
 * A change leaves the outbox only on the dispatcher's receipt, since the broker may lose what it has acknowledged.
 */
export class Relay {
  private readonly sending = new WorkLoop('the relay', () => this.send());
  private readonly checking = new WorkLoop('the search for lost changes', () => this.requeueLost());
  private readonly stoppers: (() => Promise<void>)[] = [];
  private readonly jetStream: JetStreamClient;

  constructor(
    private readonly db: Db,
    private readonly broker: Broker,
    private readonly source: ServiceName,
  ) {
    this.jetStream = jetstream(broker.connection);
  }

  start(): void {
    this.stoppers.push(
      serve(this.broker, subjects.receipts(this.source), (changeIds: string[]) => this.forget(changeIds)),
      serve(this.broker, subjects.largeChange(this.source), (changeId: string) => this.read(changeId)),
    );
    this.sending.start();
    this.checking.start();
  }

  wake(): void {
    this.sending.wake();
  }

  async stop(): Promise<void> {
    await Promise.all([this.sending.stop(), this.checking.stop(), ...this.stoppers.map((stop) => stop())]);
  }

  private async send(): Promise<number> {
    if (!this.broker.isConnected) return POLL_MS / 4;
    return this.db.transaction(async (db) => {
      // One replica at a time, so that a subject's changes are published in their order.
      await db.lock('relay');
      const batch = await db
        .selectFrom(OutboxTable)
        .select(({ eb, fn }) => [
          'position',
          'changeId',
          eb
            .case()
            .when(fn('octet_length', ['message']), '<=', this.broker.capacity)
            .then(eb.ref('message'))
            .end()
            .as('message'),
        ])
        .where('sentAt', 'is', null)
        .orderBy('position')
        .limit(BATCH_SIZE)
        .execute();
      if (batch.length === 0) return POLL_MS;

      const sequences = await Promise.all(batch.map((change) => this.publish(change)));
      const positions = sql`${batch.map(({ position }) => position)}::bigint[]`;
      // A locked row is being deleted: its receipt came first.
      await db.run(sql`
        update outbox
        set sent_at = clock_timestamp(), stream_sequence = (${sequences}::bigint[])[array_position(${positions}, position)]
        where position in (select position from outbox where position = any(${positions}) for update skip locked)`);
      return batch.length === BATCH_SIZE ? 0 : POLL_MS;
    });
  }

  private async publish({ changeId, message }: Outgoing): Promise<number> {
    const reference: ChangeReference = { changeId, source: this.source, tooLarge: true };
    const { seq } = await this.jetStream.publish(
      subjects.changes(this.source),
      message ?? JSON.stringify(reference),
    );
    return seq;
  }

  /** A change without a receipt is sent again, unless it may still be in the stream or in the dispatcher's hands. */
  private async requeueLost(): Promise<number> {
    const overdue = this.db
      .selectFrom(OutboxTable)
      .select('position')
      .where('sentAt', '<', sql<string>`now() - make_interval(secs => ${RECEIPT_PATIENCE_SECONDS})`);
    if (!(await overdue.limit(1).executeTakeFirst())) return POLL_MS;

    const consumer = await this.jetStream.consumers.get(CHANGES_STREAM, CHANGES_CONSUMER);
    const { num_pending, num_ack_pending, ack_floor, delivered } = await consumer.info(true);
    const isIdle = num_pending + num_ack_pending === 0;
    // A stream that was made again counts from 1, so a change that it lost can lie beyond its end.
    const [first, last] = [ack_floor.stream_seq + 1, delivered.stream_seq + num_pending];
    const missing = isIdle
      ? overdue
      : overdue.where(({ not, between }) => not(between('streamSequence', first, last)));
    const lost = await this.db
      .updateTable(OutboxTable)
      .set({ sentAt: null })
      .where('position', 'in', missing.forUpdate().skipLocked())
      .returning('position')
      .execute();
    if (lost.length > 0) {
      log.warn({ changes: lost.length }, 'changes without a receipt are relayed again');
      this.wake();
    }
    return POLL_MS;
  }

  private async forget(changeIds: string[]): Promise<void> {
    await this.db.deleteFrom(OutboxTable).where('changeId', '=', anyId(changeIds)).execute();
  }

  /** Null for a change that already has its receipt. */
  private async read(changeId: string): Promise<string | null> {
    const row = await this.db
      .selectFrom(OutboxTable)
      .select('message')
      .where('changeId', '=', changeId)
      .executeTakeFirst();
    return row?.message ?? null;
  }
}
