import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { Endpoint } from '../subscriptions/cache/endpoint';
import type {
  OrganizationSubscriptions,
  SubscriptionsByOrganization,
} from '../subscriptions/cache/organization-subscriptions';
import { type Event, type LoggedEvent, sizeOf } from '../events/event';
import { PollNotifier } from './poll-notifier';
import type { Job, EndpointQueue } from './scheduler/endpoint-queue';
import { EndpointQueues } from './scheduler/endpoint-queues';
import { Lease, Leases } from './store/leases';
import { enqueue, logDeliveries } from './store/queue';
import { Scheduler } from './running-scheduler';

const MAX_WAITING_PER_ENDPOINT = 1000;
/** So many deliveries from one transaction mean that intake is working through a backlog. */
const FLOOD = 100;
/** Enough to keep attempts going during the next transaction. */
const AMPLE_WAITING = 400;
const LONGEST_BREATHER_MS = 1500;

export interface NewDelivery<E = LoggedEvent> {
  endpoint: Endpoint;
  event: E;
}

/** The deliveries of one transaction. Those that can start at once are leased to this replica as they are stored. */
export class DeliveryBatch {
  readonly batches: { lease: Lease; jobs: Job[] }[] = [];
  readonly queued = new Set<EndpointQueue>();
  readonly pulled = new Set<string>();
  private readonly taken = new Map<EndpointQueue, number>();

  constructor(
    private readonly queues: EndpointQueues,
    private readonly room: { jobs: number; bytes: number },
  ) {}

  /** Needs the organizations' locks. */
  async store(db: Db, organizations: SubscriptionsByOrganization, deliveries: NewDelivery[]): Promise<void> {
    const {
      leased = [],
      queued = [],
      pulled = [],
    } = Object.groupBy(deliveries, (delivery) => {
      if (delivery.endpoint.pull) return 'pulled';
      return this.findsRoom(organizations.of(delivery.event), delivery) ? 'leased' : 'queued';
    });
    for (const { endpoint } of pulled) this.pulled.add(endpoint.id);
    for (const { endpoint, event } of queued)
      this.queued.add(this.queues.of(organizations.of(event), endpoint.id));
    await logDeliveries(db, [...pulled, ...queued]);
    await enqueue(db, queued);
    if (leased.length === 0) return;
    const lease = new Lease();
    await lease.storeWith(db, leased);
    this.add(lease, organizations, leased);
  }

  /** Whether a delivery can start from memory. If so, its room is taken. */
  findsRoom(subscriptions: OrganizationSubscriptions, { endpoint, event }: NewDelivery<Event>): boolean {
    if (endpoint.pull) return false;
    const queue = this.queues.of(subscriptions, endpoint.id);
    const taken = this.taken.get(queue) ?? 0;
    const isFull =
      this.room.jobs <= 0 || this.room.bytes <= 0 || queue.waiting.length + taken >= MAX_WAITING_PER_ENDPOINT;
    queue.usedAt = Date.now();
    if (isFull || !queue.takesFresh(queue.usedAt)) return false;
    this.taken.set(queue, taken + 1);
    this.room.jobs--;
    this.room.bytes -= sizeOf(event);
    return true;
  }

  /** For deliveries that found room, and were stored under this lease. */
  add(lease: Lease, organizations: SubscriptionsByOrganization, deliveries: NewDelivery[]): void {
    const heldSince = Date.now();
    const jobs = deliveries.map(({ endpoint, event }): Job => {
      const queue = this.queues.of(organizations.of(event), endpoint.id);
      return { queue, event, lease, retriesSpent: 0, heldSince, isFresh: true };
    });
    this.batches.push({ lease, jobs });
  }
}

/** Where new deliveries enter. */
@Injectable()
export class DeliveryStore {
  private isFlooded = false;

  constructor(
    private readonly queues: EndpointQueues,
    private readonly leases: Leases,
    private readonly scheduler: Scheduler,
    private readonly pollNotifier: PollNotifier,
  ) {}

  open(): DeliveryBatch {
    return new DeliveryBatch(this.queues, this.scheduler.room);
  }

  /** Call it once the batch's transaction has committed. */
  dispatch({ batches, queued, pulled }: DeliveryBatch): void {
    this.isFlooded = batches.some(({ jobs }) => jobs.length >= FLOOD);
    for (const { lease, jobs } of batches) {
      this.leases.hold(lease, jobs.length);
      this.scheduler.add(jobs);
    }
    for (const queue of queued) this.queues.noteQueued(queue, Date.now());
    for (const webhookId of pulled) this.pollNotifier.notify(webhookId);
  }

  /** Lets attempts catch up with intake, since a backlog costs less in the stream than in the queue. */
  async awaitCapacity(): Promise<void> {
    const deadline = Date.now() + LONGEST_BREATHER_MS;
    while (this.isFlooded && this.scheduler.waiting > AMPLE_WAITING && Date.now() < deadline) await sleep(5);
  }
}
