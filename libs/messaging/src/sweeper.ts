import { log, WorkLoop } from '@countersign/service';
import type { JetStreamManager } from '@nats-io/jetstream';
import { type BatchHandler, type ConsumerPlan, DEFERRAL_MS } from './batch';
import type { Broker } from './broker';
import { StreamBacklog } from './stream-backlog';

const SWEEP_EVERY_MS = 1000;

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
    private readonly handle: BatchHandler,
  ) {}

  private async sweep(): Promise<number> {
    if (!this.broker.isConnected) return SWEEP_EVERY_MS;
    const { stream } = this.plan;
    const backlog = await StreamBacklog.read(this.broker, stream);
    if (backlog.isEmpty) return SWEEP_EVERY_MS;

    const [from, to] = [backlog.firstSeq, await this.longPassed(backlog.manager, backlog.lastSeq)];
    const messages =
      from > to
        ? []
        : await backlog.messages('>', { from, to, count: Math.min(to - from + 1, backlog.size) });
    if (messages.length === 0) return SWEEP_EVERY_MS;
    const deferred = new Set(await this.handle({ messages }));
    const handled = messages.filter((message) => !deferred.has(message));
    if (handled.length === 0) return DEFERRAL_MS;
    log.warn({ stream, messages: handled.length }, 'took in messages that JetStream had skipped');

    // Another replica may have been quicker. Whatever is still there comes up again.
    return (await backlog.delete(handled)) ? 0 : SWEEP_EVERY_MS;
  }

  /** The last sequence that the consumer was done with at the previous look too, since deletion follows a little later. */
  private async longPassed(manager: JetStreamManager, newest: number): Promise<number> {
    const info = await manager.consumers.info(this.plan.stream, this.plan.durable);
    const before = this.lastPassed;
    // The floor stays below what was skipped until something later is acknowledged.
    this.lastPassed = info.num_pending + info.num_ack_pending === 0 ? newest : info.ack_floor.stream_seq;
    return Math.min(before, this.lastPassed);
  }
}
