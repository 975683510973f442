import { type Db, sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { DEFAULT_RULES, evolve, type LibraryRules, type RulesEvent } from './library-rules';

export const LibraryRulesView = defineEntity({
  name: 'LibraryRules',
  tableName: 'library_rules',
  properties: {
    libraryId: p.uuid().primary(),
    features: p.json<LibraryRules['features']>(),
    policy: p.json<LibraryRules['policy']>(),
  },
});

export const libraryRules: Aggregate<LibraryRules, RulesEvent> = {
  kind: 'library_rules',
  initialState: DEFAULT_RULES,
  evolve,
  tables: ['library_rules'],
  project: (db, streams) =>
    upsert(
      db,
      LibraryRulesView,
      streams.map(({ libraryId, state }) => ({ ...state, libraryId: libraryId as string })),
    ),
};

export async function rulesOf(db: Db, libraryId: string): Promise<LibraryRules> {
  const stored = await db.row<LibraryRules>(
    sql`select features, policy from library_rules where library_id = ${libraryId}`,
  );
  return stored ?? DEFAULT_RULES;
}
