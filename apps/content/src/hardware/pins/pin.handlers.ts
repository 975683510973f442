import { FindPins, type LibraryPin, type Page, PinComponent, UnpinComponent } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { v5 as derivedId } from 'uuid';
import type { PinEvent } from './pin';
import { findPins, pins } from './pin.view';

const streamOf = (componentId: string): string => derivedId(pins.kind, componentId);

export class PinHandlers {
  @Handles(PinComponent)
  async pin({ componentId }: PinComponent, { events, tenant }: CommandContext): Promise<LibraryPin> {
    const id = streamOf(componentId);
    const pinned: PinEvent[] = [{ type: 'ComponentPinned', componentId }];
    return (await events.load(pins, id))
      ? events.change(pins, id, ({ isPinned }) => (isPinned ? [] : pinned))
      : events.start(pins, { ...tenant, id }, pinned);
  }

  @Handles(UnpinComponent)
  async unpin({ componentId }: UnpinComponent, { events }: CommandContext): Promise<boolean> {
    const id = streamOf(componentId);
    if (!(await events.load(pins, id))?.isPinned) return false;
    await events.change(pins, id, () => [{ type: 'ComponentUnpinned' }]);
    return true;
  }

  @Handles(FindPins)
  find(query: FindPins, { db, libraryIds }: QueryContext): Promise<Page<LibraryPin>> {
    return findPins(db, libraryIds, query);
  }
}
