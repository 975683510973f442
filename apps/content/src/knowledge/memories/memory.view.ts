import { MemoryRecord, object, toRest } from '@countersign/contracts';
import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { upsertOrDelete } from '../../collaboration/references/upsert-or-delete';
import { evolve, initialState, type MemoryEvent, type MemoryState } from './memory';
import { readMemories } from './memory.store';
import { MemoryRevisionTable, MemoryTable } from './memory.tables';

export const memories: Aggregate<MemoryState, MemoryEvent> = {
  kind: 'memory',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['memories', 'memory_revisions'],

  async project(db, streams) {
    await upsertOrDelete(db, MemoryTable, streams);
    const revisions = streams
      .flatMap(({ steps }) => steps)
      .map(({ state, actorId, occurredAt }) => ({
        ...state,
        memoryId: state.id,
        content: state.isDeleted ? null : state.content,
        createdByUserId: actorId as string,
        createdAt: occurredAt,
      }));
    await upsert(db, MemoryRevisionTable, revisions);
  },

  toPublicEvents: ({ id, steps }) =>
    steps.some(({ event }) => event.type === 'MemoryRecorded')
      ? [{ type: 'memory.created', data: { memoryId: id } }]
      : [],

  async snapshots(db, states) {
    const records = await readMemories(
      db,
      states.map(({ id }) => id),
    );
    return records.map((record) => toRest(object(MemoryRecord), record));
  },
};
