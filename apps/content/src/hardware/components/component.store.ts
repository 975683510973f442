import type { FindComponents, Page } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, anyText, type Db, paginate } from '@countersign/database';
import { isNamed, keyOf } from '../attributes/attributes';
import { statusesOf } from '../statuses/status.view';
import type { ComponentRow } from './component';
import { ComponentSourceTable, ComponentTable } from './component.tables';
import { hasEveryWord, isLabelled } from './filters';
import { idsSourcedAs, selectSeenComponents } from './released-view';

/** The working copies, deleted ones too. For an answer, use `seenComponentsById`. */
export async function componentsById(db: Db, ids: string[]): Promise<Map<string, ComponentRow>> {
  const rows = await db.selectFrom(ComponentTable).selectAll().where('id', '=', anyId(ids)).execute();
  return new Map(rows.map((row) => [row.id, row]));
}

/** Of those components that are in these libraries, the latest version; null, once deleted. */
export async function latestVersions(
  db: Db,
  libraryIds: string[],
  ids: string[],
): Promise<Map<string, number | null>> {
  const rows = await db
    .selectFrom(ComponentTable)
    .select(['id', 'libraryId', 'version', 'isDeleted'])
    .where('id', '=', anyId(ids))
    .execute();
  return new Map(
    rows
      .filter(({ libraryId }) => libraryIds.includes(libraryId))
      .map(({ id, version, isDeleted }) => [id, isDeleted ? null : version]),
  );
}

/** One component, deleted or not, that has any of these part numbers. */
export function holderOfPartNumber(
  db: Db,
  libraryId: string,
  cpns: string[],
): Promise<Pick<ComponentRow, 'cpn' | 'isDeleted'> | undefined> {
  return db
    .selectFrom(ComponentTable)
    .select(['cpn', 'isDeleted'])
    .where('libraryId', '=', libraryId)
    .where('cpnKey', '=', anyText(cpns.map(keyOf)))
    .limit(1)
    .executeTakeFirst();
}

/** One component that has this category or status. */
export function componentWith(
  db: Db,
  libraryId: string,
  column: 'categoryId' | 'statusId',
  id: string,
): Promise<Pick<ComponentRow, 'cpn'> | undefined> {
  return db
    .selectFrom(ComponentTable)
    .select('cpn')
    .where('libraryId', '=', libraryId)
    .where(column, '=', id)
    .where('isDeleted', '=', false)
    .limit(1)
    .executeTakeFirst();
}

/** One other component that has the same manufacturer's part as any of these. */
export function componentSharingSource(
  db: Db,
  ids: string[],
): Promise<{ cpn: string; mpnKey: string } | undefined> {
  return db
    .tables(ComponentSourceTable, ComponentTable)
    .selectFrom('component_sources as ours')
    .innerJoin('component_sources as theirs', (join) =>
      join
        .onRef('theirs.libraryId', '=', 'ours.libraryId')
        .onRef('theirs.mpnKey', '=', 'ours.mpnKey')
        .onRef('theirs.manufacturerKey', '=', 'ours.manufacturerKey')
        .onRef('theirs.componentId', '<>', 'ours.componentId'),
    )
    .innerJoin('components', 'components.id', 'theirs.componentId')
    .select(['cpn', 'ours.mpnKey'])
    .where('ours.componentId', '=', anyId(ids))
    .limit(1)
    .executeTakeFirst();
}

export async function findComponents(
  filter: FindComponents,
  context: QueryContext,
): Promise<Page<ComponentRow>> {
  const { db, libraryIds } = context;
  const { ids, cpns, mpn, categoryId, status, phase, isAssembly, updatedSince, labelIds, search } = filter;
  let query = selectSeenComponents(context).selectAll();
  if (!filter.includeDeleted) query = query.where('isDeleted', '=', false);
  if (ids) query = query.where('id', '=', anyId(ids));
  if (cpns) query = query.where('cpnKey', '=', anyText(cpns.map(keyOf)));
  if (mpn) query = query.where('id', 'in', idsSourcedAs(mpn, context));
  if (categoryId) query = query.where('categoryId', '=', categoryId);
  if (status) {
    const named = (await statusesOf(db, libraryIds)).filter(isNamed(status));
    query = query.where('statusId', '=', anyId(named.map(({ id }) => id)));
  }
  if (phase) query = query.where('phase', '=', phase);
  if (isAssembly !== undefined) query = query.where('isAssembly', '=', isAssembly);
  if (updatedSince) query = query.where('updatedAt', '>=', updatedSince);
  if (labelIds) query = query.where(({ ref }) => isLabelled(ref('id'), ref('libraryId'), labelIds, context));
  if (search) query = query.where(({ ref }) => hasEveryWord(ref('searchText'), search));
  return paginate(db, query, filter, { libraryIds });
}
