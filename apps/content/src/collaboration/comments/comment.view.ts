import { sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { type CommentEvent, type CommentState, evolve, initialState } from './comment';
import { CommentTable } from './comment.table';

export const comments: Aggregate<CommentState, CommentEvent> = {
  kind: 'comment',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['comments'],
  async project(db, streams) {
    const { kept = [], deleted } = Object.groupBy(
      streams.map(({ state }) => state),
      ({ isDeleted }) => (isDeleted ? 'deleted' : 'kept'),
    );
    if (deleted)
      await db.run(sql`delete from comments where id = any(${deleted.map(({ id }) => id)}::uuid[])`);
    await upsert(db, CommentTable, kept);
  },
};
