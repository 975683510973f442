import { type Db, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { DEFAULT_RULES, evolve, type LibraryRules, type RulesEvent } from './library-rules';
import { LibraryRulesTable } from './library-rules.table';

export const libraryRules: Aggregate<LibraryRules, RulesEvent> = {
  kind: 'library_rules',
  initialState: DEFAULT_RULES,
  evolve,
  stateVersion: 2,
  tables: ['library_rules'],
  project: (db, streams) =>
    upsert(
      db,
      LibraryRulesTable,
      streams.map(({ libraryId, state }) => ({ ...state, libraryId: libraryId as string })),
    ),
};

export async function rulesOf(db: Db, libraryId: string): Promise<LibraryRules> {
  const stored = await db
    .selectFrom(LibraryRulesTable)
    .select(['features', 'policy'])
    .where('libraryId', '=', libraryId)
    .executeTakeFirst();
  return {
    features: { ...DEFAULT_RULES.features, ...stored?.features },
    policy: { ...DEFAULT_RULES.policy, ...stored?.policy },
  };
}
