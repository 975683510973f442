import { serviceUnavailable } from '@countersign/contracts';
import type { Aggregate, DomainEvent, StoredEvent } from './aggregate';

type Evolving = Pick<Aggregate<unknown, DomainEvent>, 'kind' | 'upcasters'>;

/** The version with which new events are stored. */
export const schemaVersionOf = ({ upcasters = [] }: Evolving): number => upcasters.length + 1;

/** A stored event in the form that `evolve` takes today. The log keeps it as it was written, so its hash holds. */
export function upcast(aggregate: Evolving, stored: StoredEvent, schemaVersion: number): StoredEvent {
  if (schemaVersion > schemaVersionOf(aggregate)) {
    throw serviceUnavailable(
      `A newer version of Countersign has written to this ${aggregate.kind}; try again when the upgrade has finished.`,
      { retryAfter: 1 },
    );
  }
  return (aggregate.upcasters ?? []).slice(schemaVersion - 1).reduce((event, next) => next(event), stored);
}
