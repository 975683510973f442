import { anyText, type Db } from '@countersign/database';
import type { Event } from '../../events/event';
import { PublishedEventTable } from '../../events/event.tables';
import type { Catalogue } from '../event-types/catalogue';
import { type Endpoint, subscribes } from './endpoint';

type Placed = Pick<Event, 'organizationId' | 'libraryId' | 'changeId' | 'subjectId' | 'type'>;

const slotOf = ({ organizationId, libraryId, changeId, subjectId }: Placed, type: string): string =>
  [organizationId, libraryId, changeId, subjectId, type].join('\0');

/**
 * Leaves out each delivery whose webhook gets a more specific event of the same change and subject in its place.
 * It asks the log, since a change may have come in several messages, and only if a webhook wants such an event.
 */
export async function withoutRefined<Delivery extends { endpoint: Endpoint; event: Placed }>(
  db: Db,
  deliveries: Delivery[],
  catalogueOf: (event: Placed) => Catalogue,
): Promise<Delivery[]> {
  const wantedInstead = ({ endpoint, event }: Delivery): string[] => {
    const catalogue = catalogueOf(event);
    return catalogue.refinementsOf(event.type).filter((type) => subscribes(endpoint, type, catalogue));
  };
  const replaceable = deliveries.filter((delivery) => wantedInstead(delivery).length > 0);
  if (replaceable.length === 0) return deliveries;

  const refining = await db
    .selectFrom(PublishedEventTable)
    .select(['organizationId', 'libraryId', 'changeId', 'subjectId', 'type'])
    .where('changeId', '=', anyText([...new Set(replaceable.map(({ event }) => event.changeId))]))
    .where('type', '=', anyText([...new Set(replaceable.flatMap(wantedInstead))]))
    .execute();
  const slots = new Set(refining.map((event) => slotOf(event, event.type)));
  return deliveries.filter(
    (delivery) => !wantedInstead(delivery).some((type) => slots.has(slotOf(delivery.event, type))),
  );
}
