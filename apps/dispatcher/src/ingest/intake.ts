import type { Db } from '@countersign/database';
import { SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { Consignment, NewDelivery } from '../delivery/depot';
import type { Endpoint } from '../subscriptions/directory/endpoint';
import type { Rosters } from '../subscriptions/directory/roster';
import { type MakersAccess, Standing } from '../subscriptions/directory/standing';
import type { Event, PlacedEvent } from '../published-events/event';
import { type NewEvent, storeEvents } from '../published-events/event-table';
import { advanceSequences, type Hold, hold, type Ordering, release } from './held-events';
import { awaitSuperiors, dropSuperseded } from './pieces';

/** A lost change is relayed again within seconds, so this only keeps a subject from being stuck for good. */
const GAP_PATIENCE_MS = 3_600_000;
const DELIVERIES_PER_STATEMENT = 10_000;

export interface Arrival extends NewEvent, Ordering {
  /** No more of its change is to come. */
  isComplete: boolean;
}

/** A transaction that holds the locks of `rosters`. */
export interface Admission {
  db: Db;
  rosters: Rosters;
  consignment: Consignment;
}

const after = ({ receivedAt }: NewEvent, milliseconds: number): string =>
  new Date(Date.parse(receivedAt) + milliseconds).toISOString();

function* permitted<E extends Event>(
  groups: { events: { event: E; audience: Endpoint[] }[]; makers: MakersAccess }[],
): Generator<NewDelivery<E>> {
  for (const { events, makers } of groups)
    for (const { event, audience } of events)
      for (const endpoint of audience)
        if (makers.mayRead(endpoint.maker, event.permission, event.libraryId)) yield { endpoint, event };
}

/** Turns events into stored deliveries: ignores repeats, drops the superseded, holds what must wait, and fans out. */
@Injectable()
export class Intake {
  private readonly windowMs = SETTINGS.ingestWindowMs.read();

  constructor(private readonly standing: Standing) {}

  /** For whole changes of our own services, whose superseded events are marked already. */
  async admitOwn(admission: Admission, arrivals: Arrival[]): Promise<void> {
    const { db, rosters } = admission;
    const fresh = (await storeEvents(db, arrivals)).filter(({ supersededBy }) => !supersededBy);
    const { inLine = [], free = [] } = Object.groupBy(fresh, (event) =>
      rosters.of(event).hasOrdered ? 'inLine' : 'free',
    );
    await advanceSequences(db, free);
    await hold(
      db,
      inLine.map((event) => ({ event, readyAt: after(event, GAP_PATIENCE_MS), isInLine: true })),
    );
    const waiting = [...new Set(inLine.map(({ organizationId }) => organizationId))];
    const released = waiting.length > 0 ? await release(db, waiting, null) : [];
    await this.fanOut(admission, [...free, ...released], { isExact: true });
  }

  /** For other services' events. Gives the keys of those that were new, and whether any now waits. */
  async admitForeign(
    admission: Admission,
    arrivals: Arrival[],
  ): Promise<{ keys: Set<string>; isHolding: boolean }> {
    const { db, rosters } = admission;
    const fresh = await storeEvents(db, arrivals);
    const dropped = await dropSuperseded(db, rosters, fresh);
    const [holds, free]: [Hold[], PlacedEvent[]] = [[], []];
    for (const event of fresh.filter(({ key }) => !dropped.has(key))) {
      const roster = rosters.of(event);
      const mayBeSuperseded = !event.isComplete && roster.catalogue.canBeSuperseded(event.type);
      const isInLine = roster.hasOrdered && roster.audienceOf(event).some(({ ordered }) => ordered);
      if (mayBeSuperseded || isInLine)
        holds.push({ event, readyAt: after(event, mayBeSuperseded ? this.windowMs : 0), isInLine });
      else free.push(event);
    }
    await hold(db, holds);
    await awaitSuperiors(
      db,
      rosters,
      holds.map(({ event }) => event),
    );
    await this.fanOut(admission, free);
    return { keys: new Set(fresh.map(({ key }) => key)), isHolding: holds.length > 0 };
  }

  async fanOut(
    { db, rosters, consignment }: Admission,
    events: PlacedEvent[],
    { isExact = false } = {},
  ): Promise<void> {
    let deliveries: NewDelivery[] = [];
    for (const delivery of await this.deliveriesOf(rosters, events, { isExact })) {
      if (deliveries.push(delivery) < DELIVERIES_PER_STATEMENT) continue;
      await consignment.store(db, rosters, deliveries);
      deliveries = [];
    }
    await consignment.store(db, rosters, deliveries);
  }

  /** With `isExact`, makers' access is taken as it was after the events happened, not as it was a moment ago. */
  async deliveriesOf<E extends Event>(
    rosters: Rosters,
    events: E[],
    { isExact = false } = {},
  ): Promise<Iterable<NewDelivery<E>>> {
    const heard = events
      .map((event) => ({ event, audience: rosters.of(event).audienceOf(event) }))
      .filter(({ audience }) => audience.length > 0);
    const byRoster = Map.groupBy(heard, ({ event }) => rosters.of(event));
    const lookUps = [...byRoster].map(async ([roster, events]) => {
      const since = isExact
        ? events.reduce((last, { event }) => Math.max(last, Date.parse(event.receivedAt)), 0)
        : undefined;
      return { events, makers: await this.standing.makersOf(roster, since) };
    });
    const [groups] = await Promise.all([
      Promise.all(lookUps),
      this.standing.updatePlanRates([...byRoster.keys()]),
    ]);
    return permitted(groups);
  }
}
