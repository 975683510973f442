import type { Db } from '@countersign/database';
import { SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { DeliveryBatch, NewDelivery } from '../delivery/delivery-store';
import type { Endpoint } from '../subscriptions/cache/endpoint';
import type { SubscriptionsByOrganization } from '../subscriptions/cache/organization-subscriptions';
import { type OwnerAccess, OwnerAccessCache } from '../subscriptions/cache/owner-access-cache';
import type { Event, LoggedEvent } from '../events/event';
import { type Hold, holdEvents, type NewEvent, storeEvents } from '../events/event-log';
import { advanceSequences, release } from './held-events';
import { awaitSuperseding, dropSuperseded } from './pieces';

/** A lost change is relayed again within seconds, so this only keeps a subject from being stuck for good. */
const GAP_PATIENCE_MS = 3_600_000;
const DELIVERIES_PER_STATEMENT = 10_000;

export interface IncomingEvent extends NewEvent, Pick<Hold['event'], 'sequence' | 'rank'> {
  /** No more of its change is to come. */
  isComplete: boolean;
}

/** A transaction that holds the locks of `organizations`. */
export interface IngestTransaction {
  db: Db;
  organizations: SubscriptionsByOrganization;
  batch: DeliveryBatch;
}

const after = ({ receivedAt }: NewEvent, milliseconds: number): string =>
  new Date(Date.parse(receivedAt) + milliseconds).toISOString();

function* permitted<E extends Event>(
  groups: { events: { event: E; audience: Endpoint[] }[]; access: OwnerAccess }[],
): Generator<NewDelivery<E>> {
  for (const { events, access } of groups)
    for (const { event, audience } of events)
      for (const endpoint of audience)
        if (access.mayRead(endpoint.maker, event.permission, event.libraryId)) yield { endpoint, event };
}

/** Turns events into stored deliveries: ignores repeats, drops the superseded, holds what must wait, and fans out. */
@Injectable()
export class Intake {
  private readonly windowMs = SETTINGS.ingestWindowMs.read();

  constructor(private readonly owners: OwnerAccessCache) {}

  /** For whole changes of our own services, whose superseded events are marked already. */
  async admitOwn(transaction: IngestTransaction, arrivals: IncomingEvent[]): Promise<void> {
    const { db, organizations } = transaction;
    const fresh = (await storeEvents(db, arrivals)).filter(({ supersededBy }) => !supersededBy);
    const { inLine = [], free = [] } = Object.groupBy(fresh, (event) =>
      organizations.of(event).hasOrdered ? 'inLine' : 'free',
    );
    await advanceSequences(db, free);
    await holdEvents(
      db,
      inLine.map((event) => ({ event, readyAt: after(event, GAP_PATIENCE_MS), isInLine: true })),
    );
    const waiting = [...new Set(inLine.map(({ organizationId }) => organizationId))];
    const released = waiting.length > 0 ? await release(db, waiting, null) : [];
    await this.fanOut(transaction, [...free, ...released], { isExact: true });
  }

  /** For other services' events. Gives the keys of those that were new, and whether any now waits. */
  async admitForeign(
    transaction: IngestTransaction,
    arrivals: IncomingEvent[],
  ): Promise<{ keys: Set<string>; isHolding: boolean }> {
    const { db, organizations } = transaction;
    const fresh = await storeEvents(db, arrivals);
    const dropped = await dropSuperseded(db, organizations, fresh);
    const [holds, free]: [Hold[], LoggedEvent[]] = [[], []];
    for (const event of fresh.filter(({ key }) => !dropped.has(key))) {
      const subscriptions = organizations.of(event);
      const mayBeSuperseded = !event.isComplete && subscriptions.catalogue.canBeSuperseded(event.type);
      const isInLine =
        subscriptions.hasOrdered && subscriptions.audienceOf(event).some(({ ordered }) => ordered);
      if (mayBeSuperseded || isInLine)
        holds.push({ event, readyAt: after(event, mayBeSuperseded ? this.windowMs : 0), isInLine });
      else free.push(event);
    }
    await holdEvents(db, holds);
    await awaitSuperseding(
      db,
      organizations,
      holds.map(({ event }) => event),
    );
    await this.fanOut(transaction, free);
    return { keys: new Set(fresh.map(({ key }) => key)), isHolding: holds.length > 0 };
  }

  async fanOut(
    { db, organizations, batch }: IngestTransaction,
    events: LoggedEvent[],
    { isExact = false } = {},
  ): Promise<void> {
    let deliveries: NewDelivery[] = [];
    for (const delivery of await this.deliveriesOf(organizations, events, { isExact })) {
      if (deliveries.push(delivery) < DELIVERIES_PER_STATEMENT) continue;
      await batch.store(db, organizations, deliveries);
      deliveries = [];
    }
    await batch.store(db, organizations, deliveries);
  }

  /** With `isExact`, access' access is taken as it was after the events happened, not as it was a moment ago. */
  async deliveriesOf<E extends Event>(
    organizations: SubscriptionsByOrganization,
    events: E[],
    { isExact = false } = {},
  ): Promise<Iterable<NewDelivery<E>>> {
    const heard = events
      .map((event) => ({ event, audience: organizations.of(event).audienceOf(event) }))
      .filter(({ audience }) => audience.length > 0);
    const byOrganization = Map.groupBy(heard, ({ event }) => organizations.of(event));
    const lookUps = [...byOrganization].map(async ([subscriptions, events]) => {
      const since = isExact
        ? events.reduce((last, { event }) => Math.max(last, Date.parse(event.receivedAt)), 0)
        : undefined;
      return { events, access: await this.owners.accessOf(subscriptions, since) };
    });
    const [groups] = await Promise.all([
      Promise.all(lookUps),
      this.owners.updatePlanRates([...byOrganization.keys()]),
    ]);
    return permitted(groups);
  }
}
