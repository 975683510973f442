import { column, Db, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { DeliveryStore, type NewDelivery } from '../delivery/delivery-store';
import { Lease } from '../delivery/store/leases';
import { SubscriptionCache } from '../subscriptions/cache/subscription-cache';
import {
  type OrganizationSubscriptions,
  SubscriptionsByOrganization,
} from '../subscriptions/cache/organization-subscriptions';
import type { Event } from '../events/event';
import { insertionOf, placed, type Position } from '../events/insertion';
import { type IncomingEvent, Intake } from './intake';

type Revisions = Pick<OrganizationSubscriptions, 'organizationId' | 'revision' | 'catalogueRevision'>;

/** It takes the organization's lock too, and stores nothing if the subscriptions is no longer the one that was planned on. */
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
    private readonly cache: SubscriptionCache,
    private readonly intake: Intake,
    private readonly deliveryStore: DeliveryStore,
  ) {}

  /** Gives whether it took them. `read` gives nothing if it finds fault with a message. */
  async take(
    organizationId: string,
    read: (organizations: SubscriptionsByOrganization) => IncomingEvent[] | undefined,
  ): Promise<boolean> {
    const subscriptions = this.cache.remembered(organizationId);
    if (!subscriptions || subscriptions.hasOrdered) return false;
    const { revision, catalogueRevision, catalogue } = subscriptions;
    const organizations = new SubscriptionsByOrganization([subscriptions], false);
    const events = read(organizations);
    if (!events || events.some(({ type }) => catalogue.canBeSuperseded(type))) return false;
    if (new Set(events.map(({ key }) => key)).size < events.length) return false;

    const batch = this.deliveryStore.open();
    const deliveries: NewDelivery<Event>[] = [];
    for (const delivery of await this.intake.deliveriesOf(organizations, events)) {
      if (!batch.findsRoom(subscriptions, delivery)) return false;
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
    batch.add(lease, organizations, leased);
    this.deliveryStore.dispatch(batch);
    return true;
  }
}
