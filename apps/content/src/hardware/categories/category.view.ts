import { type Category, nameConflict, notFound } from '@countersign/contracts';
import { anyId, type Db, sql, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { BUILT_IN_CATEGORY, type CategoryEvent, type CategoryState, evolve, initialState } from './category';
import { CategoryTable } from './category.table';

export const categories: Aggregate<CategoryState, CategoryEvent> = {
  kind: 'category',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['categories'],
  project: (db, streams) =>
    upsert(
      db,
      CategoryTable,
      streams.map(({ state }) => state),
    ),
  refusal: (constraint, { name, code }) =>
    ({
      category_names: nameConflict(`Another category is named "${name}".`),
      category_codes: nameConflict(`Another category has the code ${code}.`),
    })[constraint],
};

export function present({ libraryId, isDeleted, ...category }: CategoryState): Category {
  return { ...category, isBuiltIn: false };
}

export async function categoriesOf(db: Db, libraryId: string): Promise<Category[]> {
  const rows = await db
    .selectFrom(CategoryTable)
    .selectAll()
    .where('libraryId', '=', libraryId)
    .where('isDeleted', '=', sql.lit(false))
    .orderBy('id')
    .execute();
  return [BUILT_IN_CATEGORY, ...rows.map(present)];
}

/** Deleted ones too, since history names them. */
export async function categoriesById(db: Db, ids: string[]): Promise<Map<string, Category>> {
  const custom = [...new Set(ids)].filter((id) => id !== BUILT_IN_CATEGORY.id);
  const rows =
    custom.length > 0
      ? await db.selectFrom(CategoryTable).selectAll().where('id', '=', anyId(custom)).execute()
      : [];
  return new Map([BUILT_IN_CATEGORY, ...rows.map(present)].map((category) => [category.id, category]));
}

/** Gives a category that stays as it is until the transaction ends. */
export async function holdCategory(
  events: EventSession,
  libraryId: string,
  id = BUILT_IN_CATEGORY.id,
): Promise<Category> {
  if (id === BUILT_IN_CATEGORY.id) return BUILT_IN_CATEGORY;
  const category = await events.load(categories, id);
  if (category?.libraryId !== libraryId || category.isDeleted) throw notFound('category', id);
  return present(category);
}
