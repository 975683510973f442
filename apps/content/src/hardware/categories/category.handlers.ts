import {
  type Category,
  CreateCategory,
  DeleteCategory,
  ListCategories,
  UpdateCategory,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { assertNoComponentHas } from '../components/usage';
import { create, edit } from './category';
import { categories, categoriesOf, present } from './category.view';

export class CategoryHandlers {
  @Handles(CreateCategory)
  async create({ code, ...details }: CreateCategory, { events, tenant }: CommandContext): Promise<Category> {
    return present(await events.start(categories, tenant, create(code, details)));
  }

  @Handles(UpdateCategory)
  async update({ id, ...wanted }: UpdateCategory, { events }: CommandContext): Promise<Category> {
    return present(await events.change(categories, id, (category) => edit(category, wanted)));
  }

  @Handles(DeleteCategory)
  async delete({ id }: DeleteCategory, { events, db, libraryId }: CommandContext): Promise<Category> {
    await assertNoComponentHas(db, 'category', sql`library_id = ${libraryId} and category_id = ${id}`);
    return present(await events.change(categories, id, () => [{ type: 'CategoryDeleted' }]));
  }

  @Handles(ListCategories)
  list(_: ListCategories, { db, libraryId }: QueryContext): Promise<Category[]> {
    return categoriesOf(db, libraryId);
  }
}
