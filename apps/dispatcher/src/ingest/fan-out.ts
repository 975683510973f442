import { Injectable } from '@nestjs/common';
import type { NewDelivery } from '../delivery/delivery-batch';
import type { LoggedEvent } from '../events/event';
import { OwnerAccessCache } from '../subscriptions/cache/owner-access-cache';
import { withoutRefined } from '../subscriptions/cache/refinement';
import type { IngestTransaction } from './ingest-transaction';

const DELIVERIES_PER_STATEMENT = 10_000;

/** Turns events into deliveries: one for each webhook that is subscribed to an event, and whose maker may read it. */
@Injectable()
export class FanOut {
  constructor(private readonly owners: OwnerAccessCache) {}

  /** With `isExact`, makers' access is taken as it was after the events happened, not as it was a moment ago. */
  async store(
    { db, organizations, deliveries }: IngestTransaction,
    events: LoggedEvent[],
    { isExact = false } = {},
  ): Promise<void> {
    const wanted = events
      .map((event) => ({ event, audience: organizations.of(event).audienceOf(event) }))
      .filter(({ audience }) => audience.length > 0);
    const byOrganization = Map.groupBy(wanted, ({ event }) => organizations.of(event));
    const lookUps = [...byOrganization].map(async ([subscriptions, theirs]) => {
      const since = isExact
        ? theirs.reduce((last, { event }) => Math.max(last, Date.parse(event.receivedAt)), 0)
        : undefined;
      return { theirs, access: await this.owners.accessOf(subscriptions, since) };
    });
    const [groups] = await Promise.all([
      Promise.all(lookUps),
      this.owners.updatePlanRates([...byOrganization.keys()]),
    ]);

    const unstored: NewDelivery[] = [];
    const storeSoFar = async (): Promise<void> => {
      const kept = await withoutRefined(db, unstored.splice(0), (event) => organizations.of(event).catalogue);
      await deliveries.store(db, organizations, kept);
    };
    for (const { theirs, access } of groups) {
      for (const { event, audience } of theirs) {
        for (const endpoint of audience)
          if (access.receives(endpoint.maker, event)) unstored.push({ endpoint, event });
        if (unstored.length >= DELIVERIES_PER_STATEMENT) await storeSoFar();
      }
    }
    await storeSoFar();
  }
}
