import { type Component, FindComponents, type Page } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { findComponents } from './component.store';
import { presentAll } from './component.view';

export class ComponentSearchHandlers {
  @Handles(FindComponents)
  async find(query: FindComponents, context: QueryContext): Promise<Page<Component>> {
    const page = await findComponents(query, context);
    return { ...page, items: await presentAll(context.db, page.items) };
  }
}
