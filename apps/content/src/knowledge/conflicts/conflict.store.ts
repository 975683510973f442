import type { ConflictRecord, FindConflicts, Page } from '@countersign/contracts';
import { anyId, type Db, paginate, type Tables } from '@countersign/database';
import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import { ConflictTable } from './conflict.table';

/** A condition: the decision is on either side. */
const involves = (decisionId: string): Expression<SqlBool> =>
  expressionBuilder<Tables<typeof ConflictTable>, 'conflicts'>().or({
    decisionId,
    otherDecisionId: decisionId,
  });

export function readConflict(db: Db, id: string): Promise<ConflictRecord> {
  return db.selectFrom(ConflictTable).selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

export function findConflicts(
  db: Db,
  libraryIds: string[],
  query: FindConflicts,
): Promise<Page<ConflictRecord>> {
  let found = db.selectFrom(ConflictTable).selectAll().where('libraryId', '=', anyId(libraryIds));
  if (query.status) found = found.where('status', '=', query.status);
  if (query.decisionId) found = found.where(involves(query.decisionId));
  return paginate(db, found, query);
}

/** A decision's conflicts, open or resolved. */
export function conflictsOf(db: Db, decisionId: string): Promise<ConflictRecord[]> {
  return db.selectFrom(ConflictTable).selectAll().where(involves(decisionId)).execute();
}

/** Two decisions have at most one conflict. */
export function conflictBetween(db: Db, oneId: string, otherId: string): Promise<{ id: string } | undefined> {
  return db
    .selectFrom(ConflictTable)
    .select('id')
    .where(involves(oneId))
    .where(involves(otherId))
    .executeTakeFirst();
}
