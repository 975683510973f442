import { MemoryRecord, object, toRest } from '@countersign/contracts';
import { type Db, sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { tagsColumn } from '../../collaboration/labels';
import { mirror } from '../../collaboration/references/mirror';
import { living } from '../../collaboration/references/references';
import { evolve, initialState, type MemoryEvent, type MemoryState } from './memory';
import { MemoryTable, MemoryRevisionTable } from './memory.tables';

export const MEMORY_COLUMNS = sql`id, library_id, content, version, created_by_user_id, created_at, updated_at,
  ${living(sql`related_decision_ids`)} as related_decision_ids, ${tagsColumn(sql`memories.id`)} as tags`;

/** Those that exist, in the order of the ids. */
export function readMemories(db: Db, ids: string[]): Promise<MemoryRecord[]> {
  return db.rows(sql`
    select ${MEMORY_COLUMNS} from unnest(${ids}::uuid[]) with ordinality as wanted(id, place)
    join memories using (id) order by wanted.place`);
}

export const memories: Aggregate<MemoryState, MemoryEvent> = {
  kind: 'memory',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['memories', 'memory_revisions'],

  async project(db, streams) {
    await mirror(db, MemoryTable, streams);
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
