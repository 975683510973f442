import { anyId, type Db, insertAll } from '@countersign/database';
import type { Aggregate, EventSession, Tenant } from '@countersign/event-store';
import { v5 as derivedId } from 'uuid';
import { DecisionTable } from '../knowledge/decisions/decision.tables';
import { DecisionScopeTable } from './governance.tables';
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
        decisionId,
        targetId: id,
        type,
        libraryId: libraryId as string,
      })),
    );
    await db.deleteFrom(DecisionScopeTable).where('decisionId', '=', anyId(decisionIds)).execute();
    await insertAll(db, DecisionScopeTable, rows);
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
export interface AcceptedTarget extends Target {
  decisionId: string;
  libraryId: string;
}

/** One statement, so that it sees either a decision or its successor. */
export function acceptedTargetsIn(db: Db, libraryIds: string[]): Promise<AcceptedTarget[]> {
  return db
    .selectFrom(DecisionScopeTable, DecisionTable)
    .innerJoin('decisions', 'decisions.id', 'decisionId')
    .select(['decisionId', 'targetId as id', 'type', 'decision_scopes.libraryId'])
    .where('decision_scopes.libraryId', '=', anyId(libraryIds))
    .where('status', '=', 'ACCEPTED')
    .orderBy('decisionId')
    .orderBy('targetId')
    .execute();
}

/** Submissions take turns with whatever widens governance, so that each sees all that committed before it. */
export const lockGovernance = (db: Db, libraryId: string): Promise<void> =>
  db.lock(`governance ${libraryId}`);
