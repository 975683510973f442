import { log, WorkLoop } from '@countersign/service';
import { type JetStreamManager, jetstreamManager, RetentionPolicy, type StoredMsg } from '@nats-io/jetstream';
import { type Batch, BATCH_BYTES, BATCH_SIZE, type ConsumerPlan } from './batch';
import type { Broker } from './broker';

const SWEEP_EVERY_MS = 1000;

const asDelivered = (stored: StoredMsg): Batch['messages'][number] => ({
  subject: stored.subject,
  seq: stored.seq,
  data: stored.data,
  // Malformed ones throw, which must not keep the message from its handler.
  get headers() {
    return stored.header;
  },
  timestampNanos: BigInt(stored.time.getTime()) * 1_000_000n,
  json: () => stored.json(),
  string: () => stored.string(),
});

/**
 * Handles the messages that a consumer has passed without delivering them. NATS 2.14.0 can skip the rest of a storage
 * block while it compacts it (https://github.com/nats-io/nats-server/pull/8623), and then reports nothing as pending.
 * A work queue deletes what is acknowledged, so whatever stays behind the consumer was skipped.
 */
export class Sweeper {
  readonly loop = new WorkLoop('looking for skipped JetStream messages', () => this.sweep());
  private lastPassed = 0;

  constructor(
    private readonly broker: Broker,
    private readonly plan: ConsumerPlan,
    private readonly handle: (batch: Batch) => Promise<void>,
  ) {}

  private async sweep(): Promise<number> {
    if (!this.broker.isConnected) return SWEEP_EVERY_MS;
    const { stream } = this.plan;
    const manager = await jetstreamManager(this.broker.connection, { checkAPI: false });
    const { config, state, created } = await manager.streams.info(stream);
    if (state.messages === 0 || config.retention !== RetentionPolicy.Workqueue) return SWEEP_EVERY_MS;

    const messages = await this.read(
      manager,
      state.first_seq,
      await this.longPassed(manager, state.last_seq),
    );
    if (messages.length === 0) return SWEEP_EVERY_MS;
    await this.handle({ messages });
    log.warn({ stream, messages: messages.length }, 'took in messages that JetStream had skipped');

    // In a stream that was made again meanwhile, these numbers belong to other messages.
    if ((await manager.streams.info(stream)).created !== created) return 0;
    const deletions = await Promise.allSettled(
      messages.map(({ seq }) => manager.streams.deleteMessage(stream, seq, false)),
    );
    // Another replica may have been quicker. Whatever is still there comes up again.
    return deletions.some(({ status }) => status === 'rejected') ? SWEEP_EVERY_MS : 0;
  }

  /** The last sequence that the consumer was done with at the previous look too, since deletion follows a little later. */
  private async longPassed(manager: JetStreamManager, newest: number): Promise<number> {
    const info = await manager.consumers.info(this.plan.stream, this.plan.durable);
    const before = this.lastPassed;
    // The floor stays below what was skipped until something later is acknowledged.
    this.lastPassed = info.num_pending + info.num_ack_pending === 0 ? newest : info.ack_floor.stream_seq;
    return Math.min(before, this.lastPassed);
  }

  private async read(manager: JetStreamManager, first: number, last: number): Promise<Batch['messages']> {
    const messages: Batch['messages'] = [];
    const next = { seq: first, next_by_subj: '>' };
    for (let bytes = 0; next.seq <= last && messages.length < BATCH_SIZE && bytes < BATCH_BYTES;) {
      const stored = await manager.streams.getMessage(this.plan.stream, next);
      if (!stored || stored.seq > last) break;
      const message = asDelivered(stored);
      messages.push(message);
      bytes += message.data.length;
      next.seq = stored.seq + 1;
    }
    return messages;
  }
}
