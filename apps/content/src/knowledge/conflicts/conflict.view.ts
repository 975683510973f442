import { ConflictRecord, object, toRest } from '@countersign/contracts';
import { sql, type Sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { type ConflictEvent, evolve, initialState } from './conflict';
import { ConflictTable } from './conflict.table';

/** A condition on `conflicts`: the decision is on either side. */
export const involves = (decisionId: string): Sql =>
  sql`(decision_id = ${decisionId} or other_decision_id = ${decisionId})`;

export const conflicts: Aggregate<ConflictRecord, ConflictEvent> = {
  kind: 'conflict',
  initialState,
  evolve,
  tables: ['conflicts'],
  project: (db, streams) =>
    upsert(
      db,
      ConflictTable,
      streams.map(({ state }) => state),
    ),
  toPublicEvents: ({ steps, state: { id: conflictId, decisionId, otherDecisionId } }) =>
    steps.some(({ event }) => event.type === 'ConflictFound')
      ? [{ type: 'conflict.detected', data: { conflictId, decisionId, otherDecisionId } }]
      : [],
  snapshots: (_, states) => states.map((state) => toRest(object(ConflictRecord), state)),
};
