import {
  type Component,
  CreateComponent,
  DeleteComponent,
  FindComponents,
  type Page,
  UpdateComponent,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginate, sql } from '@countersign/event-store';
import { edit, initialState } from './component';
import { components } from './component.view';

export class ComponentHandlers {
  @Handles(CreateComponent)
  async create(details: CreateComponent, { events, db, place }: CommandContext): Promise<Component> {
    const counter = await db.row<{ value: number }>(sql`
      insert into counters (library_id, name, value) values (${place.libraryId}, ${initialState.category.code}, 1)
      on conflict (library_id, name) do update set value = counters.value + 1 returning value`);
    const cpn = `${initialState.category.code}-${String(counter?.value).padStart(6, '0')}`;
    return events.start(components, place, [{ type: 'ComponentCreated', cpn, details }]);
  }

  @Handles(UpdateComponent)
  update({ id, ...wanted }: UpdateComponent, { events }: CommandContext): Promise<Component> {
    return events.change(components, id, (component) => edit(component, wanted));
  }

  @Handles(DeleteComponent)
  delete({ id }: DeleteComponent, { events }: CommandContext): Promise<Component> {
    return events.change(components, id, () => [{ type: 'ComponentDeleted' }]);
  }

  @Handles(FindComponents)
  find(query: FindComponents, { db, libraryIds }: QueryContext): Promise<Page<Component>> {
    const where = allOf(
      sql`library_id = any(${libraryIds}::uuid[]) and not is_deleted`,
      query.ids && sql`id = any(${query.ids}::uuid[])`,
    );
    return paginate<Component>(db, { from: sql`components`, where }, query);
  }
}
