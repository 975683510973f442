import type {
  FindMemories,
  ListMemoryRevisions,
  MemoryRecord,
  MemoryRevision,
  Page,
} from '@countersign/contracts';
import { anyId, type Db, jsonb, paginate, type Tables } from '@countersign/database';
import type { SelectQueryBuilder } from 'kysely';
import { hasAnyTag, tagsColumn } from '../../collaboration/labels';
import { existingIds, wantedIds } from '../../collaboration/references/id-lists';
import { paginateVersions } from '../../collaboration/references/paginate-versions';
import { MemoryRevisionTable, MemoryTable } from './memory.tables';

const selectMemories = (db: Db): SelectQueryBuilder<Tables<typeof MemoryTable>, 'memories', MemoryRecord> =>
  db
    .selectFrom(MemoryTable)
    .select(['memories.id', 'libraryId', 'content', 'version', 'createdByUserId', 'createdAt', 'updatedAt'])
    .select((eb) => [
      existingIds(eb.ref('relatedDecisionIds')).as('relatedDecisionIds'),
      tagsColumn(eb.ref('memories.id')).as('tags'),
    ]);

/** Those that exist, in the order of the ids. */
export function readMemories(db: Db, ids: string[]): Promise<MemoryRecord[]> {
  return selectMemories(db)
    .innerJoin(wantedIds(ids), 'wanted.id', 'memories.id')
    .orderBy('wanted.position')
    .execute();
}

export function findMemories(db: Db, libraryIds: string[], query: FindMemories): Promise<Page<MemoryRecord>> {
  const { decisionId, tags } = query;
  let found = selectMemories(db).where('libraryId', '=', anyId(libraryIds));
  if (decisionId) found = found.where('relatedDecisionIds', '@>', jsonb([decisionId]));
  if (tags) found = found.where((eb) => hasAnyTag(eb.ref('memories.id'), tags));
  return paginate(db, found, query);
}

export function listRevisions(
  db: Db,
  query: ListMemoryRevisions,
): Promise<Page<Omit<MemoryRevision, 'createdByName'>>> {
  return paginateVersions(
    db,
    db.selectFrom(MemoryRevisionTable).selectAll().where('memoryId', '=', query.id),
    query,
  );
}
