import { type Msg, type MsgHdrs, nanos } from '@nats-io/transport-node';

/** In `$JS.ACK.<stream>.<consumer>.<deliveries>.<sequence>.<consumer's sequence>.<time>.<pending>`. */
const TOKENS = { count: 9, sequence: 5, time: 7, pending: 8 };
/** A longer form has a domain and an account before the stream. */
const LONGER_BY = 2;

/** A message from a JetStream consumer. Its reply subject says where it lies in the stream, and takes its acknowledgement. */
export class PulledMessage {
  readonly subject: string;
  readonly data: Uint8Array;
  readonly seq: number;
  readonly timestampNanos: bigint;
  /** How many more the consumer had to give. */
  readonly pending: number;

  constructor(private readonly message: Msg) {
    const tokens = (message.reply ?? '').split('.');
    const shift = tokens.length > TOKENS.count ? LONGER_BY : 0;
    this.subject = message.subject;
    this.data = message.data;
    this.seq = Number(tokens[TOKENS.sequence + shift]);
    this.timestampNanos = BigInt(tokens[TOKENS.time + shift] ?? 0);
    this.pending = Number(tokens[TOKENS.pending + shift]);
  }

  /** They are parsed when they are first asked for, which throws if they are malformed. */
  get headers(): MsgHdrs | undefined {
    return this.message.headers;
  }

  json<T>(): T {
    return this.message.json<T>();
  }

  string(): string {
    return this.message.string();
  }

  ack(): void {
    this.message.respond('+ACK');
  }

  nak(delayMs = 0): void {
    this.message.respond(`-NAK ${JSON.stringify({ delay: nanos(delayMs) })}`);
  }

  working(): void {
    this.message.respond('+WPI');
  }
}
