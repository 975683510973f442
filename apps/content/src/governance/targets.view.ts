import type { QueryContext } from '@countersign/cqrs';
import { anyId, sql } from '@countersign/database';
import { LabelTable } from '../collaboration/labels/label.tables';
import { BUILT_IN_CATEGORY } from '../hardware/categories/category';
import { CategoryTable } from '../hardware/categories/category.table';
import { selectSeenComponents } from '../hardware/components/released-view';

/** The names of those components, categories and labels that still exist, in the caller's view. */
export async function targetNames(context: QueryContext, ids: string[]): Promise<Map<string, string>> {
  const { db } = context;
  const anyTarget = anyId([...new Set(ids)]);
  const rows = await selectSeenComponents(context)
    .select(({ ref }) => ['id', sql<string>`${ref('cpn')} || ' ' || ${ref('name')}`.as('name')])
    .where('id', '=', anyTarget)
    .where('isDeleted', '=', false)
    .unionAll(
      db
        .selectFrom(CategoryTable)
        .select(['id', 'name'])
        .where('id', '=', anyTarget)
        .where('isDeleted', '=', false),
    )
    .unionAll(db.selectFrom(LabelTable).select(['id', 'name']).where('id', '=', anyTarget))
    .execute();
  return new Map([BUILT_IN_CATEGORY, ...rows].map(({ id, name }) => [id, name]));
}
