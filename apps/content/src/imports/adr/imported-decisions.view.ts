import type { Db } from '@countersign/database';
import type { NotNull } from 'kysely';
import { DecisionTable } from '../../knowledge/decisions/decision.tables';
import type { ExistingDecision } from './link-records';

/** The decisions that earlier imports made. */
export async function decisionsBySourceKey(
  db: Db,
  libraryId: string,
): Promise<Map<string, ExistingDecision>> {
  const rows = await db
    .selectFrom(DecisionTable)
    .select(['sourceKey', 'statement', 'rationale', 'status', 'number', 'createdAt'])
    .where('libraryId', '=', libraryId)
    .where('sourceKey', 'is not', null)
    .$narrowType<{ sourceKey: NotNull }>()
    .execute();
  return new Map(rows.map((row) => [row.sourceKey, row]));
}
