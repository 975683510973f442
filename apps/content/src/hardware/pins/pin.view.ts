import type { FindPins, LibraryPin, Page } from '@countersign/contracts';
import { anyId, type Db, paginate, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { ComponentTable } from '../components/component.tables';
import { evolve, initialState, type PinEvent, type PinState } from './pin';
import { PinTable } from './pin.table';

/** A stream apart from the component's, because pinning is no edit: it raises no version and disturbs no review. */
export const pins: Aggregate<PinState, PinEvent> = {
  kind: 'pin',
  initialState,
  evolve,
  tables: ['library_pins'],
  project: (db, streams) =>
    upsert(
      db,
      PinTable,
      streams.map(({ libraryId, state }) => ({ ...state, libraryId: libraryId as string })),
    ),
};

export function findPins(db: Db, libraryIds: string[], filter: FindPins): Promise<Page<LibraryPin>> {
  let query = db
    .selectFrom(PinTable, ComponentTable)
    .innerJoin('components', 'components.id', 'componentId')
    .select(['id', 'componentId', 'pinnedById', 'pinnedAt'])
    .where('library_pins.libraryId', '=', anyId(libraryIds))
    .where('isPinned', '=', true)
    .where('isDeleted', '=', false);
  if (filter.componentIds) query = query.where('id', '=', anyId(filter.componentIds));
  return paginate(db, query, filter);
}
