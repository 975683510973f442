import { type ConflictReason, ConflictRecord, object, toRest } from '@countersign/contracts';
import { instant, sql, type Sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { type ConflictEvent, evolve, initialState } from './conflict';

export const ConflictView = defineEntity({
  name: 'Conflict',
  tableName: 'conflicts',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    decisionId: p.uuid(),
    statement: p.text(),
    otherDecisionId: p.uuid(),
    otherStatement: p.text(),
    reasons: p.json<ConflictReason[]>(),
    similarity: p.double().nullable(),
    declaredBy: p.uuid().nullable(),
    status: p.text(),
    resolution: p.text().nullable(),
    resolutionNote: p.text().nullable(),
    resolvedBy: p.uuid().nullable(),
    resolvedAt: instant().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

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
      ConflictView,
      streams.map(({ state }) => state),
    ),
  toPublicEvents: ({ steps, state: { id: conflictId, decisionId, otherDecisionId } }) =>
    steps.some(({ event }) => event.type === 'ConflictFound')
      ? [{ type: 'conflict.detected', data: { conflictId, decisionId, otherDecisionId } }]
      : [],
  snapshots: (_, states) => states.map((state) => toRest(object(ConflictRecord), state)),
};
