import { Db } from '@countersign/database';
import { Clock, SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { OwnerAccessCache } from '../../subscriptions/cache/owner-access-cache';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import type {
  Backlog,
  Claim,
  ClaimResult,
  LeasedDelivery,
  Outcome,
  SchedulerStore,
} from '../scheduler/scheduler-store';
import { claim, surveyQueue } from './claims';
import { updateHealth } from './endpoint-health';
import { publishExhausted } from './exhaustion';
import { endLeases, putBack, renewLeases, storeLease } from './leases';
import { logAttempts, updateQueue, withoutRepeats } from './outcomes';
import { advanceOrderingKeys, type Delivery, enqueue, logDeliveries, rowOf } from './queue';

export interface NewDeliveries {
  /** Those that this replica will start at once. */
  leased?: { leaseId: string; deliveries: Delivery[] };
  /** Those for any replica to claim, or for a pull consumer to fetch. */
  others: Delivery[];
}

/** Keeps deliveries in PostgreSQL, for intake and the scheduler. This folder's other files serve the API. */
@Injectable()
export class DeliveryStore implements SchedulerStore {
  readonly disableAfterSeconds = SETTINGS.webhookDisableAfterSeconds.read();
  private onVerdict = (): void => undefined;

  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly owners: OwnerAccessCache,
    private readonly clock: Clock,
  ) {}

  /** The listener hears when an endpoint is to be disabled. */
  watchVerdicts(listener: () => void): void {
    this.onVerdict = listener;
  }

  /** Joins intake's transaction, which holds the organizations' locks. */
  async add(db: Db, { leased, others }: NewDeliveries): Promise<void> {
    if (leased) await storeLease(db, leased.leaseId, leased.deliveries);
    await logDeliveries(db, others);
    await enqueue(
      db,
      others.filter(({ endpoint }) => !endpoint.pull),
    );
  }

  async record(outcomes: Outcome[]): Promise<void> {
    const now = this.clock.now();
    const ordered = outcomes.filter(({ endpoint }) => endpoint.ordered);
    const hasVerdict = await this.db.transaction(async (db) => {
      if (ordered.length > 0)
        await this.cache.lock(
          db,
          ordered.map(({ event }) => event.organizationId),
        );
      for (const round of withoutRepeats(outcomes)) {
        const logged = await logAttempts(db, round);
        await updateQueue(db, logged);
        await publishExhausted(db, logged, now.toISOString());
      }
      await advanceOrderingKeys(db, ordered.map(rowOf));
      return updateHealth(db, outcomes, now.getTime(), this.disableAfterSeconds * 1000);
    });
    if (hasVerdict) this.onVerdict();
  }

  async survey(organizationIds: string[]): Promise<Backlog[]> {
    const queued = await surveyQueue(this.db);
    const ids = [...organizationIds, ...queued.map(({ organizationId }) => organizationId)];
    if (ids.length === 0) return [];
    const organizations = await this.cache.read(this.db, ids);
    await this.owners.updatePlanRates([...new Set(queued.map((row) => organizations.of(row)))]);
    return queued.map(({ webhookId, revision, dueInMs, throttledForMs, ...row }) => {
      const subscriptions = organizations.of(row);
      // A change to the webhook since the first query has lifted its pause.
      const isCurrent = subscriptions.endpoint(webhookId)?.revision === revision;
      return { subscriptions, webhookId, dueInMs, throttledForMs: isCurrent ? throttledForMs : 0 };
    });
  }

  claim(wanted: Claim): Promise<ClaimResult[]> {
    return claim(this.db, wanted);
  }

  putBack(deliveries: LeasedDelivery[]): Promise<void> {
    return putBack(this.db, deliveries);
  }

  renewLeases(inUse: string[], finished: string[]): Promise<string[]> {
    return renewLeases(this.db, inUse, finished);
  }

  endLeases(ids: string[]): Promise<void> {
    return endLeases(this.db, ids);
  }
}
