import type { Event } from '../events/event';

export type Prioritized = Pick<Event, 'organizationId' | 'libraryId' | 'changeId' | 'subjectId' | 'type'>;

/** For each event that another of the same change and subject supersedes, the first that does. */
export function supersedingEvents<E extends Prioritized>(
  events: E[],
  supersedes: (event: E) => readonly string[],
): Map<E, E> {
  const slot = ({ organizationId, libraryId, changeId, subjectId }: E, type: string): string =>
    `${organizationId}\0${libraryId}\0${changeId}\0${subjectId}\0${type}`;
  const bySlot = new Map(
    events.toReversed().flatMap((event) => supersedes(event).map((type) => [slot(event, type), event])),
  );
  const superseding = new Map<E, E>();
  for (const event of events) {
    const superior = bySlot.get(slot(event, event.type));
    if (superior) superseding.set(event, superior);
  }
  return superseding;
}
