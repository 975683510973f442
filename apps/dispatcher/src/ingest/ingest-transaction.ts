import type { CommandContext } from '@countersign/cqrs';
import { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { DeliveryStore } from '../delivery/delivery-store';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';
import type { IngestTransaction } from './intake';

/** Runs intake under the organizations' locks, and starts its deliveries once they are committed. */
@Injectable()
export class IngestTransactions {
  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly deliveryStore: DeliveryStore,
  ) {}

  async run<T>(organizationIds: string[], work: (transaction: IngestTransaction) => Promise<T>): Promise<T> {
    await this.deliveryStore.awaitCapacity();
    const batch = this.deliveryStore.open();
    const result = await this.db.transaction(async (db) =>
      work({ db, organizations: await this.cache.lock(db, organizationIds), batch }),
    );
    this.deliveryStore.dispatch(batch);
    return result;
  }

  /** The same within a command's transaction. */
  async join({ db, tenant, events }: CommandContext): Promise<IngestTransaction> {
    const batch = this.deliveryStore.open();
    events.afterCommit(() => this.deliveryStore.dispatch(batch));
    return { db, organizations: await this.cache.lock(db, [tenant.organizationId]), batch };
  }
}
