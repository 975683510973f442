import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/database';
import { gauge, log, WorkLoop } from '@countersign/service';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Directory } from '../subscriptions/directory/directory';
import { Standing } from '../subscriptions/directory/standing';
import { Claimer } from './claimer';
import { Lanes } from './lanes';
import { Leases } from './leases';
import { surveyQueue } from './queue';
import { Recorder } from './recorder';
import { Runner } from './runner';

/** A replica knows of what it queues itself; the survey finds what others have left. */
const SURVEY_EVERY_MS = 1000;
const RENEW_EVERY_MS = 1000;
const DRAIN_MS = 10_000;

/** Starts and drains the delivery loops, and keeps this replica's picture of the queue and its leases current. */
@Injectable()
export class Courier implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly surveying = new WorkLoop('surveying the queue', () => this.survey());
  private readonly renewing = new WorkLoop('renewing leases', () => this.renew());
  private overdueMs = 0;

  constructor(
    private readonly db: Db,
    private readonly directory: Directory,
    private readonly standing: Standing,
    private readonly lanes: Lanes,
    private readonly leases: Leases,
    private readonly claimer: Claimer,
    private readonly runner: Runner,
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
      () => this.runner.inFlight,
    );
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.claimer.loop.stop(), this.surveying.stop()]);
    this.runner.stop();
    const deadline = Date.now() + DRAIN_MS;
    while (this.runner.inFlight + this.recorder.backlog > 0 && Date.now() < deadline) await sleep(20);
    await Promise.all([this.recorder.stop(), this.renewing.stop()])
      .then(() => this.leases.surrender())
      .catch((err: unknown) =>
        log.warn({ err }, 'unfinished deliveries will wait for their leases to lapse'),
      );
  }

  /** For after a command that changed an endpoint or its queue. */
  lookAround(): void {
    this.surveying.wake();
  }

  private async survey(): Promise<number> {
    const queued = await surveyQueue(this.db);
    const surveyedAt = Date.now();
    const organizationIds = new Set(queued.map(({ organizationId }) => organizationId));
    for (const { roster } of this.lanes.all()) organizationIds.add(roster.organizationId);
    this.overdueMs = queued.reduce((most, { inMs }) => Math.max(most, -inMs), 0);
    if (organizationIds.size === 0) return SURVEY_EVERY_MS;

    const rosters = await this.directory.read(this.db, organizationIds);
    await this.standing.updatePlanRates([...new Set(queued.map((row) => rosters.of(row)))]);
    // A disabled endpoint's lane makes no claim, which is how the others learn that their rows are gone.
    for (const lane of this.lanes.queued) if (lane.claimAt === Infinity) this.lanes.forgetQueued(lane);
    for (const row of queued)
      this.lanes.noteQueued(this.lanes.of(rosters.of(row), row.webhookId), surveyedAt + row.inMs);
    this.claimer.loop.wake();
    return SURVEY_EVERY_MS;
  }

  private async renew(): Promise<number> {
    await this.leases.renew();
    const now = Date.now();
    for (const lane of this.lanes.all()) {
      lane.age();
      this.runner.tend(lane, now);
    }
    this.lanes.dropIdle(now);
    await this.leases.reapLapsed();
    return RENEW_EVERY_MS;
  }
}
