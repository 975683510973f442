import { type Category, CreateCategory, ListCategories, UpdateCategory } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { create, edit } from './category';
import { categories, categoriesOf, present } from './category.view';

export class CategoryHandlers {
  @Handles(CreateCategory)
  async create({ code, ...details }: CreateCategory, { events, tenant }: CommandContext): Promise<Category> {
    return present(await events.start(categories, tenant, create(code, details)));
  }

  @Handles(UpdateCategory)
  async update({ id, ...requested }: UpdateCategory, { events }: CommandContext): Promise<Category> {
    return present(await events.change(categories, id, (category) => edit(category, requested)));
  }

  @Handles(ListCategories)
  list(_: ListCategories, { db, libraryId }: QueryContext): Promise<Category[]> {
    return categoriesOf(db, libraryId);
  }
}
