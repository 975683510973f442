import {
  DecisionInFull,
  type DecisionRecord,
  type DecisionVersion,
  type FindDecisions,
  type ListDecisionVersions,
  object,
  type Page,
  type ProjectStatus,
  toRest,
} from '@countersign/contracts';
import { anyId, type Db, paginate, type Tables } from '@countersign/database';
import type { SelectQueryBuilder } from 'kysely';
import { hasAnyTag, tagsColumn } from '../../collaboration/labels';
import { wantedIds } from '../../collaboration/references/id-lists';
import { paginateVersions } from '../../collaboration/references/paginate-versions';
import { linkedMemoryIds } from '../links/link.store';
import { readMemories } from '../memories/memory.store';
import { DecisionTable, DecisionVersionTable } from './decision.tables';

type DecisionQuery = SelectQueryBuilder<Tables<typeof DecisionTable>, 'decisions', DecisionRecord>;

const selectDecisions = (db: Db): DecisionQuery =>
  db
    .selectFrom(DecisionTable)
    .selectAll('decisions')
    .select((eb) => tagsColumn(eb.ref('decisions.id')).as('tags'));

/** Those that exist, in the order of the ids. */
export function readDecisions(db: Db, ids: string[]): Promise<DecisionRecord[]> {
  return selectDecisions(db)
    .innerJoin(wantedIds(ids), 'wanted.id', 'decisions.id')
    .orderBy('wanted.position')
    .execute();
}

export function findDecisions(
  db: Db,
  libraryIds: string[],
  query: FindDecisions,
): Promise<Page<DecisionRecord>> {
  const { status, scopeKey, tags } = query;
  let found = selectDecisions(db).where('libraryId', '=', anyId(libraryIds));
  if (status) found = found.where('status', '=', status);
  if (scopeKey) found = found.where('scopeKey', '=', scopeKey);
  if (tags) found = found.where((eb) => hasAnyTag(eb.ref('decisions.id'), tags));
  return paginate(db, found, query);
}

export function listVersions(
  db: Db,
  query: ListDecisionVersions,
): Promise<Page<Omit<DecisionVersion, 'createdByName'>>> {
  return paginateVersions(
    db,
    db.selectFrom(DecisionVersionTable).selectAll().where('decisionId', '=', query.id),
    query,
  );
}

export function countDecisions(db: Db, libraryId: string): Promise<Omit<ProjectStatus, 'libraryId'>> {
  return db
    .selectFrom(DecisionTable)
    .select(({ fn }) => [
      fn.countAll<number>().as('totalDecisions'),
      fn.countAll<number>().filterWhere('status', '=', 'ACCEPTED').as('accepted'),
      fn.countAll<number>().filterWhere('status', '=', 'PENDING').as('pending'),
      fn.countAll<number>().filterWhere('status', '=', 'DRAFT').as('draft'),
      fn.countAll<number>().filterWhere('status', '=', 'DEPRECATED').as('deprecated'),
      fn.countAll<number>().filterWhere('status', '=', 'REJECTED').as('rejected'),
    ])
    .where('libraryId', '=', libraryId)
    .executeTakeFirstOrThrow();
}

/** The ids of the library's imported decisions, by source key. */
export async function importedDecisionIds(db: Db, libraryId: string): Promise<Map<string, string>> {
  const rows = await db
    .selectFrom(DecisionTable)
    .select(['sourceKey', 'id'])
    .where('libraryId', '=', libraryId)
    .where('sourceKey', 'is not', null)
    .$narrowType<{ sourceKey: string }>()
    .execute();
  return new Map(rows.map(({ sourceKey, id }) => [sourceKey, id]));
}

/** Each decision whole, as its events carry it: with its versions, its tags and the memories linked to it. */
export async function decisionPayloads(db: Db, subjects: { id: string }[]): Promise<unknown[]> {
  const ids = subjects.map(({ id }) => id);
  const versions = await db
    .selectFrom(DecisionVersionTable)
    .selectAll()
    .where('decisionId', '=', anyId(ids))
    .orderBy('version')
    .execute();
  const links = await linkedMemoryIds(db, ids);
  const memoryIds = links.map(({ memoryId }) => memoryId);
  const linked = memoryIds.length > 0 ? await readMemories(db, memoryIds) : [];

  const memories = new Map(linked.map((memory) => [memory.id, memory]));
  const versionsOf = Map.groupBy(versions, ({ decisionId }) => decisionId);
  const linksOf = Map.groupBy(links, ({ recordId }) => recordId);
  return (await readDecisions(db, ids)).map((decision) =>
    toRest(object(DecisionInFull), {
      ...decision,
      versions: versionsOf.get(decision.id) ?? [],
      memories: (linksOf.get(decision.id) ?? []).flatMap(({ memoryId }) => memories.get(memoryId) ?? []),
    }),
  );
}
