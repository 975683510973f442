import type { LibraryPin } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';

export type PinState = LibraryPin & { isPinned: boolean };
export type PinEvent = { type: 'ComponentPinned'; componentId: string } | { type: 'ComponentUnpinned' };

export const initialState: PinState = { componentId: '', isPinned: false, pinnedById: null, pinnedAt: '' };

export function evolve(pin: PinState, event: PinEvent, { actorId, occurredAt }: EventMetadata): PinState {
  return event.type === 'ComponentPinned'
    ? { componentId: event.componentId, isPinned: true, pinnedById: actorId, pinnedAt: occurredAt }
    : { ...pin, isPinned: false };
}
