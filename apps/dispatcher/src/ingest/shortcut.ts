import { column, Db, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { Depot, type NewDelivery } from '../delivery/depot';
import { Lease } from '../delivery/leases';
import { Directory } from '../subscriptions/directory/directory';
import { type Roster, Rosters } from '../subscriptions/directory/roster';
import type { Event } from '../published-events/event';
import { insertionOf, placed, type Position } from '../published-events/event-table';
import { type Arrival, Intake } from './intake';

type Revisions = Pick<Roster, 'organizationId' | 'revision' | 'catalogueRevision'>;

/** It takes the organization's lock too, and stores nothing if the roster is no longer the one that was planned on. */
function storeAll(
  db: Db,
  { organizationId, revision, catalogueRevision }: Revisions,
  events: Event[],
  deliveries: NewDelivery<Event>[],
  lease: Lease,
): Promise<Position[]> {
  return db.rows(sql`
    with unchanged as (
      select from rosters
      where organization_id = ${organizationId} and revision = ${revision} and catalogue_revision = ${catalogueRevision}
        and not awaits_superiors
      for update
    ), stored as (
      ${insertionOf(events, sql`exists (table unchanged)`)}
    ), fresh as (
      select webhook_id, position, key as event_key from stored join unnest(
        ${column(deliveries, 'uuid', ({ endpoint }) => endpoint.id)}, ${column(deliveries, 'uuid', ({ event }) => event.key)}
      ) as delivery(webhook_id, key) using (key)
    ), leased as (
      ${lease.insertionFrom(sql`fresh`)}
    )
    table stored`);
}

/**
 * Takes in a few of one organization's events with one statement, where a transaction needs five. That is for events
 * that wait for nothing, and whose deliveries can all start at once. In every other case it does nothing.
 */
@Injectable()
export class Shortcut {
  constructor(
    private readonly db: Db,
    private readonly directory: Directory,
    private readonly intake: Intake,
    private readonly depot: Depot,
  ) {}

  /** Gives whether it took them. `read` gives nothing if it finds fault with a message. */
  async take(organizationId: string, read: (rosters: Rosters) => Arrival[] | undefined): Promise<boolean> {
    const roster = this.directory.remembered(organizationId);
    if (!roster || roster.hasOrdered) return false;
    const { revision, catalogueRevision, catalogue } = roster;
    const rosters = new Rosters([roster], false);
    const events = read(rosters);
    if (!events || events.some(({ type }) => catalogue.canBeSuperseded(type))) return false;
    if (new Set(events.map(({ key }) => key)).size < events.length) return false;

    const consignment = this.depot.open();
    const deliveries: NewDelivery<Event>[] = [];
    for (const delivery of await this.intake.deliveriesOf(rosters, events)) {
      if (!consignment.findsRoom(roster, delivery)) return false;
      deliveries.push(delivery);
    }

    const lease = new Lease();
    const positions = await storeAll(
      this.db,
      { organizationId, revision, catalogueRevision },
      events,
      deliveries,
      lease,
    );
    if (positions.length === 0) return false;
    const fresh = new Map(placed(events, positions).map((event) => [event.key, event]));
    const leased = deliveries.flatMap(({ endpoint, event: { key } }) => {
      const event = fresh.get(key);
      return event ? { endpoint, event } : [];
    });
    consignment.add(lease, rosters, leased);
    this.depot.dispatch(consignment);
    return true;
  }
}
