import {
  DecisionInFull,
  type DecisionRecord,
  type DecisionVersion,
  object,
  toRest,
} from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import { tagsColumn } from '../../collaboration/labels';
import { readMemories } from '../memories/memory.view';

export const DECISION_COLUMNS = sql`decisions.*, ${tagsColumn(sql`decisions.id`)} as tags`;

/** Those that exist, in the order of the ids. */
export function readDecisions(db: Db, ids: string[]): Promise<DecisionRecord[]> {
  return db.rows(sql`
    select ${DECISION_COLUMNS} from unnest(${ids}::uuid[]) with ordinality as wanted(id, place)
    join decisions using (id) order by wanted.place`);
}

/** Each decision whole, as its events carry it: with its versions, its tags and the memories linked to it. */
export async function decisionPayloads(db: Db, subjects: { id: string }[]): Promise<unknown[]> {
  const ids = subjects.map(({ id }) => id);
  const versions = await db.rows<DecisionVersion & { decisionId: string }>(
    sql`select * from decision_versions where decision_id = any(${ids}::uuid[]) order by version`,
  );
  const links = await db.rows<{ decisionId: string; memoryId: string }>(sql`
    select target_id as decision_id, source_id as memory_id from links
    where target_id = any(${ids}::uuid[]) and source_type = 'memory'
    union select source_id, target_id from links where source_id = any(${ids}::uuid[]) and target_type = 'memory'
    order by memory_id`);
  const linked =
    links.length > 0
      ? await readMemories(
          db,
          links.map(({ memoryId }) => memoryId),
        )
      : [];

  const memories = new Map(linked.map((memory) => [memory.id, memory]));
  const versionsOf = Map.groupBy(versions, ({ decisionId }) => decisionId);
  const linksOf = Map.groupBy(links, ({ decisionId }) => decisionId);
  return (await readDecisions(db, ids)).map((decision) =>
    toRest(object(DecisionInFull), {
      ...decision,
      versions: versionsOf.get(decision.id) ?? [],
      memories: (linksOf.get(decision.id) ?? []).flatMap(({ memoryId }) => memories.get(memoryId) ?? []),
    }),
  );
}
