import type { CommandContext } from '@countersign/cqrs';
import { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { DeliveryBatch } from '../delivery/delivery-batch';
import { DeliverySupervisor } from '../delivery/delivery-supervisor';
import type { SubscriptionsByOrganization } from '../subscriptions/cache/organization-subscriptions';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';

/** A transaction that holds the locks of `organizations`. Its deliveries are offered to the scheduler once it has committed. */
export interface IngestTransaction {
  db: Db;
  organizations: SubscriptionsByOrganization;
  deliveries: DeliveryBatch;
}

interface OfOrganization {
  /** Null for something that needs no lock. */
  organizationId: string | null;
}

@Injectable()
export class IngestTransactions {
  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly supervisor: DeliverySupervisor,
  ) {}

  /**
   * Runs `work` on the items whose organizations are free now, and gives back the others. It waits for no organization,
   * so none holds up another: not for one that is locked elsewhere, nor for one whose attempts must catch up.
   */
  async runOnFree<Item extends OfOrganization>(
    items: Item[],
    work: (transaction: IngestTransaction, free: Item[]) => Promise<void>,
  ): Promise<Item[]> {
    const ids = new Set(items.map(({ organizationId }) => organizationId));
    const wanted = [...ids].filter((id) => id !== null).filter((id) => this.supervisor.hasCapacity(id));
    if (wanted.length === 0 && !ids.has(null)) return items;

    return this.run(wanted, { skipLocked: true }, async (transaction) => {
      const { free = [], busy = [] } = Object.groupBy(items, ({ organizationId }) =>
        organizationId === null || transaction.organizations.has(organizationId) ? 'free' : 'busy',
      );
      if (free.length > 0) await work(transaction, free);
      return busy;
    });
  }

  async run<T>(
    organizationIds: string[],
    locking: { skipLocked: boolean },
    work: (transaction: IngestTransaction) => Promise<T>,
  ): Promise<T> {
    const deliveries = this.supervisor.newBatch();
    const result = await this.db.transaction(async (db) =>
      work({ db, organizations: await this.cache.lock(db, organizationIds, locking), deliveries }),
    );
    deliveries.offer();
    return result;
  }

  /** The same within a command's transaction. */
  async join({ db, tenant, events }: CommandContext): Promise<IngestTransaction> {
    const deliveries = this.supervisor.newBatch();
    events.afterCommit(() => deliveries.offer());
    return { db, organizations: await this.cache.lock(db, [tenant.organizationId]), deliveries };
  }
}
