import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/database';
import { gauge, log, WorkLoop } from '@countersign/service';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';
import { OwnerAccessCache } from '../subscriptions/cache/owner-access-cache';
import { Claimer } from './claimer';
import { EndpointQueues } from './scheduler/endpoint-queues';
import { Leases } from './store/leases';
import { surveyQueue } from './store/queue';
import { Recorder } from './recorder';
import { Scheduler } from './running-scheduler';

/** A replica knows of what it queues itself; the survey finds what others have left. */
const SURVEY_EVERY_MS = 1000;
const RENEW_EVERY_MS = 1000;
const DRAIN_MS = 10_000;

/** Starts and drains the delivery loops, and keeps this replica's picture of the queue and its leases current. */
@Injectable()
export class DeliverySupervisor implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly surveying = new WorkLoop('surveying the queue', () => this.survey());
  private readonly renewing = new WorkLoop('renewing leases', () => this.renew());
  private overdueMs = 0;

  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly owners: OwnerAccessCache,
    private readonly queues: EndpointQueues,
    private readonly leases: Leases,
    private readonly claimer: Claimer,
    private readonly scheduler: Scheduler,
    private readonly recorder: Recorder,
  ) {}

  onApplicationBootstrap(): void {
    for (const part of [this.recorder, this.renewing, this.surveying, this.claimer.loop]) part.start();
    gauge(
      'countersign_oldest_due_delivery_seconds',
      'How long the most overdue delivery has waited.',
      () => this.overdueMs / 1000,
    );
    gauge(
      'countersign_delivery_attempts_in_flight',
      'Attempts under way on this replica.',
      () => this.scheduler.inFlight,
    );
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.claimer.loop.stop(), this.surveying.stop()]);
    this.scheduler.stop();
    const deadline = Date.now() + DRAIN_MS;
    while (this.scheduler.inFlight + this.recorder.backlog > 0 && Date.now() < deadline) await sleep(20);
    await Promise.all([this.recorder.stop(), this.renewing.stop()])
      .then(() => this.leases.surrender())
      .catch((err: unknown) =>
        log.warn({ err }, 'unfinished deliveries will wait for their leases to lapse'),
      );
  }

  /** For after a command that changed an endpoint or its queue. */
  refresh(): void {
    this.surveying.wake();
  }

  private async survey(): Promise<number> {
    const queued = await surveyQueue(this.db);
    const surveyedAt = Date.now();
    const organizationIds = new Set(queued.map(({ organizationId }) => organizationId));
    for (const { subscriptions } of this.queues.all()) organizationIds.add(subscriptions.organizationId);
    this.overdueMs = queued.reduce((most, { inMs }) => Math.max(most, -inMs), 0);
    if (organizationIds.size === 0) return SURVEY_EVERY_MS;

    const organizations = await this.cache.read(this.db, organizationIds);
    await this.owners.updatePlanRates([...new Set(queued.map((row) => organizations.of(row)))]);
    // A disabled endpoint's queue makes no claim, which is how the others learn that their rows are gone.
    for (const queue of this.queues.queued) if (queue.claimAt === Infinity) this.queues.forgetQueued(queue);
    for (const row of queued)
      this.queues.noteQueued(this.queues.of(organizations.of(row), row.webhookId), surveyedAt + row.inMs);
    this.claimer.loop.wake();
    return SURVEY_EVERY_MS;
  }

  private async renew(): Promise<number> {
    await this.leases.renew();
    const now = Date.now();
    for (const queue of this.queues.all()) {
      queue.age();
      this.scheduler.tend(queue, now);
    }
    this.queues.dropIdle(now);
    await this.leases.reapLapsed();
    return RENEW_EVERY_MS;
  }
}
