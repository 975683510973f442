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
import { BATCH_SIZE, type BatchHandler, type ConsumerPlan, DEFERRAL_MS } from './batch';
import type { Broker } from './broker';
import { Inbox, type Received } from './inbox';
import { LookAhead } from './look-ahead';
import type { PulledMessage } from './pulled-message';
import { Puller } from './puller';
import { Sweeper } from './sweeper';

const ACK_WAIT_MS = 10_000;
const RETRY_DELAY_MS = 1000;
const START_PATIENCE_MS = 30_000;
const IDLE_MS = 60_000;
/** So that one group's slow batch does not hold up the others. */
const BATCHES_AT_ONCE = 3;

/** Reads a work-queue stream in batches, and makes the stream and the consumer again whenever they are gone. */
export class DurableConsumer {
  private readonly pulling = new WorkLoop('the JetStream consumer', () => this.pull());
  private readonly handling: WorkLoop[];
  private readonly loops: WorkLoop[];
  private readonly puller: Puller;
  private readonly inbox = new Inbox();
  private readonly lookAhead: LookAhead | undefined;
  private signOfLife: NodeJS.Timeout | undefined;
  private mayBeGone = false;
  private stopped = false;

  constructor(
    private readonly broker: Broker,
    private readonly plan: ConsumerPlan,
    private readonly handle: BatchHandler,
  ) {
    const { groupOf } = plan;
    this.puller = new Puller(broker, plan, (message) => this.takePulled(message));
    this.lookAhead =
      groupOf && new LookAhead(broker, { ...plan, groupOf }, this.inbox, (message) => this.take(message));
    this.handling = Array.from(
      { length: groupOf ? BATCHES_AT_ONCE : 1 },
      () => new WorkLoop('handling JetStream messages', () => this.handleNext()),
    );
    this.loops = [this.pulling, ...this.handling, new Sweeper(broker, plan, handle).loop];
    if (this.lookAhead) this.loops.push(this.lookAhead.loop);
  }

  /** Waits up to `patienceMs` for JetStream, which answers later than NATS while it recovers or elects a leader. */
  async start(patienceMs = START_PATIENCE_MS): Promise<void> {
    await this.provisionBefore(Date.now() + patienceMs);
    for (const loop of this.loops) loop.start();
    // Without it, a message that waits here for long would be delivered again.
    this.signOfLife = setInterval(
      () => this.inbox.all.forEach((message) => message.working()),
      ACK_WAIT_MS / 3,
    );
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.puller.close();
    await Promise.all(this.loops.map((loop) => loop.stop()));
    clearInterval(this.signOfLife);
    for (const message of this.inbox.all) message.nak();
    await this.lookAhead?.settle();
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
    if (this.inbox.isFull) return IDLE_MS;
    if (this.mayBeGone) await this.provision();
    if (this.stopped) return 0;
    this.mayBeGone = true;
    await this.puller.pull();
    this.mayBeGone = false;
    return 0;
  }

  private takePulled(message: PulledMessage): void {
    this.lookAhead?.follow(message, this.groupOf(message));
    this.take(message);
  }

  private take(message: Received): void {
    if (this.stopped) return message.nak();
    this.inbox.add(this.groupOf(message), message);
    for (const loop of this.handling) loop.wake();
  }

  private groupOf({ subject }: Received): string {
    return this.plan.groupOf?.(subject) ?? '>';
  }

  private async handleNext(): Promise<number> {
    const batch = this.inbox.take(performance.now());
    if (!batch) return Math.min(IDLE_MS, Math.max(1, this.inbox.nextAt - performance.now()));
    // Not at once: if the handler puts the whole batch off, there is no room for more after all.
    setImmediate(() => this.pulling.wake());
    try {
      const deferred = new Set(await this.handle({ messages: batch.messages }));
      this.inbox.finish(batch, deferred, { notBefore: performance.now() + DEFERRAL_MS });
      for (const message of batch.messages) if (!deferred.has(message)) message.ack();
    } catch (error) {
      const isShared = batch.groups.length > 1;
      this.inbox.finish(batch, new Set(isShared ? batch.messages : []), { goesAlone: true });
      if (isShared) return 0;
      for (const message of batch.messages) message.nak(RETRY_DELAY_MS);
      throw error;
    } finally {
      for (const loop of this.handling) loop.wake();
    }
    return 0;
  }
}
