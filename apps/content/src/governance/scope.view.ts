import { type Db, jsonb, sql } from '@countersign/database';
import type { Aggregate, EventSession, Tenant } from '@countersign/event-store';
import { v5 as derivedId } from 'uuid';
import { evolve, initialState, type Scope, type ScopeChanged, type Target } from './scope';

export const scopes: Aggregate<Scope, ScopeChanged> = {
  kind: 'decision_scope',
  initialState,
  evolve,
  tables: ['decision_scopes'],
  async project(db, streams) {
    const decisionIds = streams.map(({ state }) => state.decisionId);
    const rows = streams.flatMap(({ libraryId, state: { decisionId, targets } }) =>
      targets.map(({ type, id }) => ({
        decision_id: decisionId,
        target_id: id,
        type,
        library_id: libraryId,
      })),
    );
    await db.run(sql`delete from decision_scopes where decision_id = any(${decisionIds}::uuid[])`);
    await db.run(
      sql`insert into decision_scopes select * from jsonb_populate_recordset(null::decision_scopes, ${jsonb(rows)})`,
    );
  },
};

export const scopeIdOf = (decisionId: string): string => derivedId(scopes.kind, decisionId);

export async function loadScope(events: EventSession, decisionId: string): Promise<Scope> {
  return (await events.load(scopes, scopeIdOf(decisionId))) ?? { ...initialState, decisionId };
}

export async function saveScope(
  events: EventSession,
  tenant: Tenant,
  { decisionId, version }: Scope,
  decided: ScopeChanged[],
): Promise<void> {
  const id = scopeIdOf(decisionId);
  if (version > 0) await events.change(scopes, id, () => decided);
  else await events.start(scopes, { ...tenant, id }, decided);
}

/** One target of one accepted decision. */
export interface Mandate extends Target {
  decisionId: string;
  libraryId: string;
}

/** One statement, so that it sees either a decision or its successor. */
export function mandatesIn(db: Db, libraryIds: string[]): Promise<Mandate[]> {
  return db.rows(sql`
    select decision_id, target_id as id, type, scope.library_id
    from decision_scopes scope join decisions on decisions.id = decision_id
    where scope.library_id = any(${libraryIds}::uuid[]) and status = 'ACCEPTED' order by decision_id, target_id`);
}

/** Submissions take turns with whatever widens governance, so that each sees all that committed before it. */
export const lockGovernance = (db: Db, libraryId: string): Promise<void> =>
  db.lock(`governance ${libraryId}`);
