import type { Aggregate } from '@countersign/event-store';
import { upsertOrDelete } from '../references/upsert-or-delete';
import { type CommentEvent, type CommentState, evolve, initialState } from './comment';
import { CommentTable } from './comment.table';

export const comments: Aggregate<CommentState, CommentEvent> = {
  kind: 'comment',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['comments'],
  project: (db, streams) => upsertOrDelete(db, CommentTable, streams),
};
