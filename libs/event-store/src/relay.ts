import {
  CHANGES_CONSUMER,
  CHANGES_STREAM,
  type ChangeReference,
  type ServiceName,
  subjects,
} from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import { type Broker, serve } from '@countersign/messaging';
import { log, WorkLoop } from '@countersign/service';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';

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
      const batch = await db.rows<Outgoing>(sql`
        select position, change_id, case when octet_length(message) <= ${this.broker.capacity} then message end as message
        from outbox where sent_at is null order by position limit ${BATCH_SIZE}`);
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
    const overdue = sql`sent_at < now() - make_interval(secs => ${RECEIPT_PATIENCE_SECONDS})`;
    if (!(await this.db.row(sql`select from outbox where ${overdue} limit 1`))) return POLL_MS;

    const consumer = await this.jetStream.consumers.get(CHANGES_STREAM, CHANGES_CONSUMER);
    const { num_pending, num_ack_pending, ack_floor, delivered } = await consumer.info(true);
    const isIdle = num_pending + num_ack_pending === 0;
    // A stream that was made again counts from 1, so a change that it lost can lie beyond its end.
    const mayBeInStream = sql`stream_sequence between ${ack_floor.stream_seq + 1} and ${delivered.stream_seq + num_pending}`;
    const lost = await this.db.rows(sql`
      update outbox set sent_at = null where position in (
        select position from outbox where ${overdue} and (${isIdle} or not ${mayBeInStream})
        for update skip locked)
      returning 1`);
    if (lost.length > 0) {
      log.warn({ changes: lost.length }, 'changes without a receipt are relayed again');
      this.wake();
    }
    return POLL_MS;
  }

  private forget(changeIds: string[]): Promise<void> {
    return this.db.run(sql`delete from outbox where change_id = any(${changeIds}::uuid[])`);
  }

  /** Null for a change that already has its receipt. */
  private async read(changeId: string): Promise<string | null> {
    const row = await this.db.row<{ message: string }>(
      sql`select message from outbox where change_id = ${changeId}`,
    );
    return row?.message ?? null;
  }
}
