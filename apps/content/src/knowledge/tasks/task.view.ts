import type { Aggregate } from '@countersign/event-store';
import { upsertOrDelete } from '../../collaboration/references/upsert-or-delete';
import { evolve, initialState, type TaskEvent, type TaskState } from './task';
import { TaskTable } from './task.table';

export const tasks: Aggregate<TaskState, TaskEvent> = {
  kind: 'task',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['tasks'],
  project: (db, streams) => upsertOrDelete(db, TaskTable, streams),
};
