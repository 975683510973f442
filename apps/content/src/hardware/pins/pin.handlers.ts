import { FindPins, type LibraryPin, type Page, PinComponent, UnpinComponent } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, paginateSql, sql } from '@countersign/database';
import { v5 as derivedId } from 'uuid';
import { type PinEvent, pins } from './pin';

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
    const from = sql`(select id, library_pins.* from library_pins join components on id = component_id
                      where is_pinned and not is_deleted) as pins`;
    const where = allOf(
      inLibraries(libraryIds),
      query.componentIds && sql`id = any(${query.componentIds}::uuid[])`,
    );
    return paginateSql<LibraryPin & { id: string }>(db, { from, where }, query);
  }
}
