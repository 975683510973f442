import { setTimeout as sleep } from 'node:timers/promises';
import { log, SETTINGS, WorkLoop } from '@countersign/service';
import {
  AckPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  jetstreamManager,
  RetentionPolicy,
  StorageType,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { type Batch, BATCH_BYTES, BATCH_SIZE, type ConsumerPlan } from './batch';
import type { Broker } from './broker';
import type { PulledMessage } from './pulled-message';
import { Puller } from './puller';
import { Sweeper } from './sweeper';

const ACK_WAIT_MS = 10_000;
const RETRY_DELAY_MS = 1000;
const START_PATIENCE_MS = 30_000;

/** Reads a work-queue stream in batches, and makes the stream and the consumer again whenever they are gone. */
export class DurableConsumer {
  private readonly pulling = new WorkLoop('the JetStream consumer', () => this.pull());
  private readonly handling = new WorkLoop('handling JetStream messages', () => this.handleWaiting());
  private readonly sweeping: WorkLoop;
  private readonly puller: Puller;
  private readonly waiting: PulledMessage[] = [];
  private waitingBytes = 0;
  private mayBeGone = false;
  private stopped = false;

  constructor(
    private readonly broker: Broker,
    private readonly plan: ConsumerPlan,
    private readonly handle: (batch: Batch) => Promise<void>,
  ) {
    this.puller = new Puller(broker, plan, (message) => this.take(message));
    this.sweeping = new Sweeper(broker, plan, handle).loop;
  }

  /** Waits up to `patienceMs` for JetStream, which answers later than NATS while it recovers or elects a leader. */
  async start(patienceMs = START_PATIENCE_MS): Promise<void> {
    await this.provisionBefore(Date.now() + patienceMs);
    this.pulling.start();
    this.handling.start();
    this.sweeping.start();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.puller.close();
    await Promise.all([this.pulling.stop(), this.handling.stop(), this.sweeping.stop()]);
    for (const message of this.waiting.splice(0)) message.nak();
  }

  private get isFull(): boolean {
    return this.waiting.length >= BATCH_SIZE || this.waitingBytes >= BATCH_BYTES;
  }

  private async provisionBefore(deadline: number): Promise<void> {
    for (; ; await sleep(RETRY_DELAY_MS)) {
      try {
        return await this.provision();
      } catch (err) {
        if (Date.now() >= deadline)
          throw new Error(`JetStream did not provide the stream ${this.plan.stream}`, { cause: err });
        log.warn({ err }, 'waiting for JetStream');
      }
    }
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
      max_ack_pending: BATCH_SIZE * 8,
    });
  }

  private async pull(): Promise<number> {
    if (this.isFull) return 60_000;
    if (this.mayBeGone) await this.provision();
    if (this.stopped) return 0;
    this.mayBeGone = true;
    await this.puller.pull();
    this.mayBeGone = false;
    return 0;
  }

  private take(message: PulledMessage): void {
    this.waiting.push(message);
    this.waitingBytes += message.data.length;
    this.handling.wake();
  }

  private async handleWaiting(): Promise<number> {
    let bytes = 0;
    const last = this.waiting.findIndex(
      ({ data }, index) => (bytes += data.length) >= BATCH_BYTES || index + 1 === BATCH_SIZE,
    );
    const messages = this.waiting.splice(0, last + 1 || BATCH_SIZE);
    if (messages.length === 0) return 60_000;
    for (const { data } of messages) this.waitingBytes -= data.length;
    this.pulling.wake();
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
