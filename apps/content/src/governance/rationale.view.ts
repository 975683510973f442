import { anyId, type Db } from '@countersign/database';
import { LinkTable } from '../knowledge/links/link.table';

/** The decisions that these subjects are linked with, in either direction; oldest decision first. */
export function decisionLinksOf(db: Db, ids: string[]): Promise<{ id: string; decisionId: string }[]> {
  const outgoing = db
    .selectFrom(LinkTable)
    .select(['sourceId as id', 'targetId as decisionId'])
    .where('sourceId', '=', anyId(ids))
    .where('targetType', '=', 'decision');
  const incoming = db
    .selectFrom(LinkTable)
    .select(['targetId as id', 'sourceId as decisionId'])
    .where('targetId', '=', anyId(ids))
    .where('sourceType', '=', 'decision');
  return outgoing.union(incoming).orderBy('decisionId').execute();
}
