import {
  type JetStreamManager,
  jetstreamManager,
  RetentionPolicy,
  type StoredMsg,
  type StreamInfo,
} from '@nats-io/jetstream';
import { BATCH_BYTES, BATCH_SIZE, type StreamMessage } from './batch';
import type { Broker } from './broker';

/** Each message costs a round trip, so so many stretches of the stream are read side by side. */
const PARALLEL_READS = 16;

const asDelivered = (stored: StoredMsg): StreamMessage => ({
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

/** What a work-queue stream held at one moment, which is what had not been handled. It reads and deletes without a consumer. */
export class StreamBacklog {
  /** Messages by subject. */
  readonly counts: Map<string, number>;

  private constructor(
    readonly manager: JetStreamManager,
    private readonly info: StreamInfo,
    /** By the broker's clock. */
    readonly readAt: string,
  ) {
    this.counts = new Map(Object.entries(info.state.subjects ?? {}));
  }

  static async read(broker: Broker, stream: string): Promise<StreamBacklog> {
    const askedAt = new Date().toISOString();
    const manager = await jetstreamManager(broker.connection, { checkAPI: false });
    const info = await manager.streams.info(stream, { subjects_filter: '>' });
    return new StreamBacklog(manager, info, new Date(info.ts ?? askedAt).toISOString());
  }

  /** Also true of a stream that an operator made to keep its messages, which says nothing about what is handled. */
  get isEmpty(): boolean {
    return this.info.state.messages === 0 || this.info.config.retention !== RetentionPolicy.Workqueue;
  }

  get size(): number {
    return this.info.state.messages;
  }

  get firstSeq(): number {
    return this.info.state.first_seq;
  }

  get lastSeq(): number {
    return this.info.state.last_seq;
  }

  /** Every message that came before this time has left the stream. */
  get oldestAt(): string {
    const { messages, first_ts: first } = this.info.state;
    return messages > 0 ? new Date(first).toISOString() : this.readAt;
  }

  /** The same for some subjects only. */
  async oldestOf(subjects: string[]): Promise<string> {
    const firsts = await Promise.all(subjects.map((subject) => this.next(subject, this.firstSeq)));
    return firsts
      .map((first) => first?.time.toISOString() ?? this.readAt)
      .reduce((a, b) => (a < b ? a : b), this.readAt);
  }

  /** Up to a batch of the messages that match a filter, in their order and without a gap. `count` is about how many the range has. */
  async messages(
    filter: string,
    { from, to, count }: { from: number; to: number; count: number },
  ): Promise<StreamMessage[]> {
    const first = await this.next(filter, from);
    if (!first || first.seq > to) return [];
    const wanted = Math.min(count, BATCH_SIZE, Math.ceil(BATCH_BYTES / (first.data.length + 1)));
    const reads = Math.min(wanted - 1, PARALLEL_READS);
    const width = Math.ceil(((to - first.seq) * wanted) / count / reads);

    const stretches = await Promise.all(
      Array.from({ length: reads }, (_, index) => {
        const start = first.seq + 1 + index * width;
        return this.stretch(filter, start, Math.min(to, start + width - 1), reads);
      }),
    );
    const firstCut = stretches.findIndex(({ isWhole }) => !isWhole);
    const gapless = firstCut < 0 ? stretches : stretches.slice(0, firstCut + 1);
    return [first, ...gapless.flatMap(({ found }) => found)].map(asDelivered);
  }

  /** Gives whether all of them were there to delete. */
  async delete(messages: StreamMessage[]): Promise<boolean> {
    const { streams } = this.manager;
    const { name } = this.info.config;
    // In a stream that was made again meanwhile, these numbers belong to other messages.
    if ((await streams.info(name)).created !== this.info.created) return false;
    const deletions = await Promise.allSettled(
      messages.map(({ seq }) => streams.deleteMessage(name, seq, false)),
    );
    return deletions.every(({ status }) => status === 'fulfilled');
  }

  /** It stops at twice its share of a batch. */
  private async stretch(
    filter: string,
    from: number,
    to: number,
    shares: number,
  ): Promise<{ found: StoredMsg[]; isWhole: boolean }> {
    const found: StoredMsg[] = [];
    for (let seq = from, bytes = 0; seq <= to;) {
      if (found.length * shares >= 2 * BATCH_SIZE || bytes * shares >= 2 * BATCH_BYTES)
        return { found, isWhole: false };
      const message = await this.next(filter, seq);
      if (!message || message.seq > to) break;
      found.push(message);
      bytes += message.data.length;
      seq = message.seq + 1;
    }
    return { found, isWhole: true };
  }

  private next(filter: string, seq: number): Promise<StoredMsg | null> {
    const request = { seq, next_by_subj: filter };
    return this.manager.streams.getMessage(this.info.config.name, request);
  }
}
