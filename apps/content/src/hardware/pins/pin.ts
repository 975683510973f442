import type { LibraryPin } from '@countersign/contracts';
import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { PinTable } from './pin.table';

export type PinState = LibraryPin & { isPinned: boolean };
export type PinEvent = { type: 'ComponentPinned'; componentId: string } | { type: 'ComponentUnpinned' };

/** A stream apart from the component's, because pinning is no edit: it raises no version and disturbs no review. */
export const pins: Aggregate<PinState, PinEvent> = {
  kind: 'pin',
  initialState: { componentId: '', isPinned: false, pinnedById: null, pinnedAt: '' },
  evolve: (pin, event, { actorId, occurredAt }) =>
    event.type === 'ComponentPinned'
      ? { componentId: event.componentId, isPinned: true, pinnedById: actorId, pinnedAt: occurredAt }
      : { ...pin, isPinned: false },
  tables: ['library_pins'],
  project: (db, streams) =>
    upsert(
      db,
      PinTable,
      streams.map(({ libraryId, state }) => ({ ...state, libraryId: libraryId as string })),
    ),
};
