import { log, SETTINGS, WorkLoop } from '@countersign/service';
import {
  AckPolicy,
  type ConsumerMessages,
  jetstream,
  JetStreamApiCodes,
  JetStreamApiError,
  jetstreamManager,
  type JsMsg,
  RetentionPolicy,
  StorageType,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import type { Broker } from './broker';

const BATCH_SIZE = 500;
const BATCH_BYTES = 8 * 1024 * 1024;
const ACK_WAIT_MS = 10_000;
const RETRY_DELAY_MS = 1000;
const SIGNS_OF_A_LOST_CONSUMER = [
  'heartbeats_missed',
  'consumer_deleted',
  'consumer_not_found',
  'stream_not_found',
  'no_responders',
];

export interface ConsumerPlan {
  stream: string;
  subjects: string[];
  durable: string;
}

/** Messages are acknowledged when their handler returns. */
export interface Batch {
  messages: Pick<JsMsg, 'subject' | 'data' | 'json' | 'string' | 'headers' | 'seq' | 'timestampNanos'>[];
}

/** Reads a work-queue stream in batches, and makes the stream and the consumer again whenever they are gone. */
export class DurableConsumer {
  private readonly pulling = new WorkLoop('the JetStream consumer', () => this.pull());
  private readonly handling = new WorkLoop('handling JetStream messages', () => this.handleWaiting());
  private readonly waiting: JsMsg[] = [];
  private messages: ConsumerMessages | undefined;
  private stopped = false;

  constructor(
    private readonly broker: Broker,
    private readonly plan: ConsumerPlan,
    private readonly handle: (batch: Batch) => Promise<void>,
  ) {}

  async start(): Promise<void> {
    await this.provision();
    this.pulling.start();
    this.handling.start();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.messages?.stop();
    await Promise.all([this.pulling.stop(), this.handling.stop()]);
    for (const message of this.waiting.splice(0)) message.nak();
  }

  private async provision(): Promise<void> {
    const { stream, subjects, durable } = this.plan;
    const manager = await jetstreamManager(this.broker.connection, { checkAPI: false });
    try {
      await manager.streams.info(stream);
    } catch (error) {
      if (!(error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound))
        throw error;
      await manager.streams.add({
        name: stream,
        subjects,
        retention: RetentionPolicy.Workqueue,
        storage: StorageType.File,
        num_replicas: SETTINGS.streamReplicas.read(),
      });
    }
    await manager.consumers.add(stream, {
      durable_name: durable,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(ACK_WAIT_MS),
      max_ack_pending: BATCH_SIZE * 4,
    });
  }

  private async pull(): Promise<number> {
    await this.provision();
    const consumer = await jetstream(this.broker.connection).consumers.get(
      this.plan.stream,
      this.plan.durable,
    );
    const messages = await consumer.consume({
      max_messages: BATCH_SIZE * 2,
      expires: 10_000,
      idle_heartbeat: 2000,
      callback: (message) => {
        this.waiting.push(message);
        this.handling.wake();
      },
    });
    this.messages = messages;
    if (this.stopped) messages.stop();

    const forget = this.broker.onReconnect(() => messages.stop());
    void this.stopWhenLost(messages);
    await messages.closed();
    forget();
    return 100;
  }

  private async stopWhenLost(messages: ConsumerMessages): Promise<void> {
    for await (const { type } of messages.status()) {
      if (!SIGNS_OF_A_LOST_CONSUMER.includes(type)) continue;
      log.warn({ stream: this.plan.stream, sign: type }, 'the consumer seems lost, and is set up again');
      messages.stop();
    }
  }

  private async handleWaiting(): Promise<number> {
    let bytes = 0;
    const last = this.waiting.findIndex(
      ({ data }, index) => (bytes += data.length) >= BATCH_BYTES || index + 1 === BATCH_SIZE,
    );
    const messages = this.waiting.splice(0, last + 1 || BATCH_SIZE);
    if (messages.length === 0) return 60_000;
    // Without a sign of life, a slow batch would be delivered again while it is still being handled.
    const signOfLife = setInterval(() => {
      for (const message of [...messages, ...this.waiting]) message.working();
    }, ACK_WAIT_MS / 3);
    try {
      await this.handle({ messages });
    } catch (error) {
      for (const message of messages) message.nak(RETRY_DELAY_MS);
      throw error;
    } finally {
      clearInterval(signOfLife);
    }
    for (const message of messages) message.ack();
    return 0;
  }
}
