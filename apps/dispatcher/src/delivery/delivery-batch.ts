import type { Db } from '@countersign/database';
import { type LoggedEvent, sizeOf } from '../events/event';
import type { SubscriptionsByOrganization } from '../subscriptions/cache/organization-subscriptions';
import type { PollNotifier } from './poll-notifier';
import type { EndpointQueue } from './scheduler/endpoint-queue';
import type { Offer, Scheduler } from './scheduler/scheduler';
import type { Room } from './scheduler/waiting-jobs';
import type { DeliveryStore } from './store/delivery-store';
import type { Delivery } from './store/queue';

export type NewDelivery = Delivery<LoggedEvent>;

/** The deliveries of one transaction. Those that the scheduler has room for are leased to this replica as they are stored. */
export class DeliveryBatch {
  private readonly leased: Offer['leased'] = [];
  private readonly queued = new Set<EndpointQueue>();
  private readonly pulled = new Set<string>();
  private readonly promised = new Map<EndpointQueue, number>();
  private readonly room: Room;

  constructor(
    private readonly deliveryStore: DeliveryStore,
    private readonly scheduler: Scheduler,
    private readonly pollNotifier: PollNotifier,
  ) {
    this.room = scheduler.room;
  }

  /** Needs the organizations' locks. */
  async store(db: Db, organizations: SubscriptionsByOrganization, deliveries: NewDelivery[]): Promise<void> {
    const starting: (NewDelivery & { queue: EndpointQueue })[] = [];
    const others: NewDelivery[] = [];
    for (const delivery of deliveries) {
      const { endpoint, event } = delivery;
      const queue = endpoint.pull ? undefined : this.scheduler.queueOf(organizations.of(event), endpoint.id);
      if (queue && this.takeRoom(queue, event)) {
        starting.push({ endpoint, event, queue });
        continue;
      }
      others.push(delivery);
      if (queue) this.queued.add(queue);
      else this.pulled.add(endpoint.id);
    }

    const lease = starting.length > 0 ? this.scheduler.newLease() : undefined;
    await this.deliveryStore.add(db, {
      leased: lease && { leaseId: lease.id, deliveries: starting },
      others,
    });
    if (lease) this.leased.push({ lease, deliveries: starting });
  }

  /** Call it once the transaction has committed. */
  offer(): void {
    this.scheduler.offer({ leased: this.leased, queued: this.queued });
    for (const webhookId of this.pulled) this.pollNotifier.notify(webhookId);
  }

  private takeRoom(queue: EndpointQueue, event: LoggedEvent): boolean {
    const promised = this.promised.get(queue) ?? 0;
    if (this.room.jobs <= 0 || this.room.bytes <= 0 || !queue.accepts(promised)) return false;
    this.promised.set(queue, promised + 1);
    this.room.jobs--;
    this.room.bytes -= sizeOf(event);
    return true;
  }
}
