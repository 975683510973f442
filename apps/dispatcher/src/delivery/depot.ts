import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import type { Endpoint } from '../directory/endpoint';
import type { Rosters } from '../directory/roster';
import { type PlacedEvent, sizeOf } from '../published-events/event';
import { Doorbell } from '../pull/doorbell';
import type { Job, Lane } from './lane';
import { Lanes } from './lanes';
import { Lease, Leases } from './leases';
import { enqueue, logDeliveries } from './queue';
import { MAX_WAITING, Runner } from './runner';

const MAX_WAITING_PER_LANE = 1000;
const LONGEST_BREATHER_MS = 250;

export interface NewDelivery {
  endpoint: Endpoint;
  event: PlacedEvent;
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
    const [lease, now] = [new Lease(), Date.now()];
    const jobs: Job[] = [];
    const [fresh, queued]: [NewDelivery[], NewDelivery[]] = [[], []];
    for (const delivery of deliveries) {
      const { endpoint, event } = delivery;
      const lane = endpoint.pull ? undefined : this.lanes.of(rosters.of(event), endpoint.id);
      if (!lane) this.pulled.add(endpoint.id);
      else if (this.findsRoom(lane, event, now)) {
        fresh.push(delivery);
        jobs.push({ lane, event, lease, retriesSpent: 0, heldSince: now });
      } else {
        queued.push(delivery);
        this.queued.add(lane);
      }
    }
    await logDeliveries(db, deliveries);
    await enqueue(db, queued);
    if (jobs.length === 0) return;
    await lease.store(db, fresh);
    this.batches.push({ lease, jobs });
  }

  private findsRoom(lane: Lane, event: PlacedEvent, now: number): boolean {
    const taken = this.taken.get(lane) ?? 0;
    const isFull =
      this.room.jobs <= 0 || this.room.bytes <= 0 || lane.waiting.length + taken >= MAX_WAITING_PER_LANE;
    lane.usedAt = now;
    if (isFull || !lane.takesFresh(now)) return false;
    this.taken.set(lane, taken + 1);
    this.room.jobs--;
    this.room.bytes -= sizeOf(event);
    return true;
  }
}

/** Where new deliveries enter. */
@Injectable()
export class Depot {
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
    while (this.runner.waiting > MAX_WAITING / 3 && Date.now() < deadline) await sleep(5);
  }
}
