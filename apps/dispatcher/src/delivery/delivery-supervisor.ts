import { gauge, log } from '@countersign/service';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { DeliveryBatch } from './delivery-batch';
import { Sender } from './http/sender';
import { observeAttempt, tracedAttempt } from './observe-attempt';
import { PollNotifier } from './poll-notifier';
import { systemClock } from './scheduler/clock';
import { Scheduler } from './scheduler/scheduler';
import { AttemptCounts } from './store/attempt-counts';
import { DeliveryStore } from './store/delivery-store';

/** Runs this replica's scheduler on the real clock, store and network. Intake and the API reach it through here. */
@Injectable()
export class DeliverySupervisor implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly scheduler: Scheduler;

  constructor(
    private readonly store: DeliveryStore,
    private readonly counts: AttemptCounts,
    private readonly pollNotifier: PollNotifier,
    sender: Sender,
  ) {
    this.scheduler = new Scheduler({
      clock: systemClock,
      store,
      send: (endpoint, event, options) =>
        tracedAttempt(endpoint, event, () => sender.send(endpoint, event, options)),
      observe(outcome) {
        counts.add(outcome.endpoint.id, outcome.attempt);
        observeAttempt(outcome);
      },
      random: Math.random,
      newId: () => uuid(),
    });
  }

  onApplicationBootstrap(): void {
    const { scheduler } = this;
    scheduler.start();
    gauge(
      'countersign_oldest_due_delivery_seconds',
      'How long the most overdue delivery has waited.',
      () => scheduler.overdueMs / 1000,
    );
    gauge(
      'countersign_delivery_attempts_in_flight',
      'Attempts under way on this replica.',
      () => scheduler.inFlight,
    );
  }

  async onModuleDestroy(): Promise<void> {
    await this.scheduler
      .stop()
      .catch((err: unknown) =>
        log.warn({ err }, 'unfinished deliveries will wait for their leases to lapse'),
      );
    await this.counts
      .flush()
      .catch((err: unknown) => log.warn({ err }, 'the last attempts are missing from the statistics'));
  }

  newBatch(): DeliveryBatch {
    return new DeliveryBatch(this.store, this.scheduler, this.pollNotifier);
  }

  /** False for a moment while an organization's attempts catch up with its intake. */
  hasCapacity(organizationId: string): boolean {
    return this.scheduler.hasCapacity(organizationId);
  }

  /** For after a command that changed an endpoint or its queue. */
  refresh(): void {
    this.scheduler.refresh();
  }
}
