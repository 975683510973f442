import { type FindLinks, type Link, notFound, type Page, SUBJECT_KINDS } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, type Db, paginate, type Tables } from '@countersign/database';
import type { SelectQueryBuilder } from 'kysely';
import { readableLibraryIds } from '../../collaboration/references/readable-subjects';
import { LinkTable } from './link.table';

/** The links of which the caller may read both ends, with no column selected yet. */
export function readableLinks(
  context: QueryContext,
): SelectQueryBuilder<Tables<typeof LinkTable>, 'links', object> {
  const readable = SUBJECT_KINDS.map((kind) => ({
    kind,
    libraryId: anyId(readableLibraryIds(kind, context)),
  }));
  let links = context.db.selectFrom(LinkTable).where('libraryId', '=', anyId(context.libraryIds));
  for (const end of ['sourceType', 'targetType'] as const) {
    links = links.where((eb) =>
      eb.or(readable.map(({ kind, libraryId }) => eb(end, '=', kind).and('libraryId', '=', libraryId))),
    );
  }
  return links;
}

export function readLink(context: QueryContext, id: string): Promise<Link> {
  return readableLinks(context)
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('link', id));
}

export function findLinks(context: QueryContext, query: FindLinks): Promise<Page<Link>> {
  const { type, nodeId } = query;
  let found = readableLinks(context).selectAll();
  if (type) found = found.where('type', '=', type);
  if (nodeId) found = found.where((eb) => eb.or({ sourceId: nodeId, targetId: nodeId }));
  return paginate(context.db, found, query);
}

/** The stored link with the same ends and type. */
export function findDuplicate(db: Db, { sourceId, targetId, type }: Link): Promise<Link | undefined> {
  return db
    .selectFrom(LinkTable)
    .selectAll()
    .where((eb) => eb.and({ sourceId, targetId, type }))
    .executeTakeFirst();
}

/** The links that have both ends among these records. */
export function linksAmong(db: Db, ids: string[]): Promise<Link[]> {
  return db
    .selectFrom(LinkTable)
    .selectAll()
    .where('sourceId', '=', anyId(ids))
    .where('targetId', '=', anyId(ids))
    .orderBy('id')
    .execute();
}

/** The links that follow from the changed records' fields, and all links of the deleted records. */
export function linksAffectedBy(db: Db, changedIds: string[], deletedIds: string[]): Promise<Link[]> {
  return db
    .selectFrom(LinkTable)
    .selectAll()
    .where((eb) => {
      const derived = eb('isDerived', '=', true).and('sourceId', '=', anyId(changedIds));
      if (deletedIds.length === 0) return derived;
      return eb.or([derived, eb('sourceId', '=', anyId(deletedIds)), eb('targetId', '=', anyId(deletedIds))]);
    })
    .orderBy('id')
    .execute();
}

/** The memories that are linked to these records, in either direction, oldest first. */
export function linkedMemoryIds(
  db: Db,
  recordIds: string[],
): Promise<{ recordId: string; memoryId: string }[]> {
  const links = db.selectFrom(LinkTable);
  const incoming = links
    .select(['targetId as recordId', 'sourceId as memoryId'])
    .where('targetId', '=', anyId(recordIds))
    .where('sourceType', '=', 'memory');
  const outgoing = links
    .select(['sourceId as recordId', 'targetId as memoryId'])
    .where('sourceId', '=', anyId(recordIds))
    .where('targetType', '=', 'memory');
  return incoming.union(outgoing).orderBy('memoryId').execute();
}
