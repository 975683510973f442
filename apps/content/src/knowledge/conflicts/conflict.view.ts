import { ConflictRecord, object, toRest } from '@countersign/contracts';
import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { type ConflictEvent, evolve, initialState } from './conflict';
import { ConflictTable } from './conflict.table';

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
