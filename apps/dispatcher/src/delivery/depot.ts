import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { Endpoint } from '../subscriptions/directory/endpoint';
import type { Roster, Rosters } from '../subscriptions/directory/roster';
import { type Event, type PlacedEvent, sizeOf } from '../published-events/event';
import { Doorbell } from '../api/pull/doorbell';
import type { Job, Lane } from './lane';
import { Lanes } from './lanes';
import { Lease, Leases } from './leases';
import { enqueue, logDeliveries } from './queue';
import { Runner } from './runner';

const MAX_WAITING_PER_LANE = 1000;
/** So many deliveries from one transaction mean that intake is working through a backlog. */
const FLOOD = 100;
/** Enough to keep attempts going during the next transaction. */
const AMPLE_WAITING = 400;
const LONGEST_BREATHER_MS = 1500;

export interface NewDelivery<E = PlacedEvent> {
  endpoint: Endpoint;
  event: E;
}

/** The deliveries of one transaction. Those that can start at once are leased to this replica as they are stored. */
export class Consignment {
  readonly batches: { lease: Lease; jobs: Job[] }[] = [];
  readonly queued = new Set<Lane>();
  readonly pulled = new Set<string>();
  private readonly taken = new Map<Lane, number>();

  constructor(
    private readonly lanes: Lanes,
    private readonly room: { jobs: number; bytes: number },
  ) {}

  /** Needs the organizations' locks. */
  async store(db: Db, rosters: Rosters, deliveries: NewDelivery[]): Promise<void> {
    const {
      leased = [],
      queued = [],
      pulled = [],
    } = Object.groupBy(deliveries, (delivery) => {
      if (delivery.endpoint.pull) return 'pulled';
      return this.findsRoom(rosters.of(delivery.event), delivery) ? 'leased' : 'queued';
    });
    for (const { endpoint } of pulled) this.pulled.add(endpoint.id);
    for (const { endpoint, event } of queued) this.queued.add(this.lanes.of(rosters.of(event), endpoint.id));
    await logDeliveries(db, [...pulled, ...queued]);
    await enqueue(db, queued);
    if (leased.length === 0) return;
    const lease = new Lease();
    await lease.storeWith(db, leased);
    this.add(lease, rosters, leased);
  }

  /** Whether a delivery can start from memory. If so, its room is taken. */
  findsRoom(roster: Roster, { endpoint, event }: NewDelivery<Event>): boolean {
    if (endpoint.pull) return false;
    const lane = this.lanes.of(roster, endpoint.id);
    const taken = this.taken.get(lane) ?? 0;
    const isFull =
      this.room.jobs <= 0 || this.room.bytes <= 0 || lane.waiting.length + taken >= MAX_WAITING_PER_LANE;
    lane.usedAt = Date.now();
    if (isFull || !lane.takesFresh(lane.usedAt)) return false;
    this.taken.set(lane, taken + 1);
    this.room.jobs--;
    this.room.bytes -= sizeOf(event);
    return true;
  }

  /** For deliveries that found room, and were stored under this lease. */
  add(lease: Lease, rosters: Rosters, deliveries: NewDelivery[]): void {
    const heldSince = Date.now();
    const jobs = deliveries.map(({ endpoint, event }): Job => {
      const lane = this.lanes.of(rosters.of(event), endpoint.id);
      return { lane, event, lease, retriesSpent: 0, heldSince, isFresh: true };
    });
    this.batches.push({ lease, jobs });
  }
}

/** Where new deliveries enter. */
@Injectable()
export class Depot {
  private isFlooded = false;

  constructor(
    private readonly lanes: Lanes,
    private readonly leases: Leases,
    private readonly runner: Runner,
    private readonly doorbell: Doorbell,
  ) {}

  open(): Consignment {
    return new Consignment(this.lanes, this.runner.room);
  }

  /** Call it once the consignment's transaction has committed. */
  dispatch({ batches, queued, pulled }: Consignment): void {
    this.isFlooded = batches.some(({ jobs }) => jobs.length >= FLOOD);
    for (const { lease, jobs } of batches) {
      this.leases.hold(lease, jobs.length);
      this.runner.add(jobs);
    }
    for (const lane of queued) this.lanes.noteQueued(lane, Date.now());
    for (const webhookId of pulled) this.doorbell.ring(webhookId);
  }

  /** Lets attempts catch up with intake, since a backlog costs less in the stream than in the queue. */
  async breathe(): Promise<void> {
    const deadline = Date.now() + LONGEST_BREATHER_MS;
    while (this.isFlooded && this.runner.waiting > AMPLE_WAITING && Date.now() < deadline) await sleep(5);
  }
}
