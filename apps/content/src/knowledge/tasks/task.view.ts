import type { Aggregate } from '@countersign/event-store';
import { mirror } from '../../collaboration/references/mirror';
import { evolve, initialState, type TaskEvent, type TaskState } from './task';
import { TaskTable } from './task.table';

export const tasks: Aggregate<TaskState, TaskEvent> = {
  kind: 'task',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['tasks'],
  project: (db, streams) => mirror(db, TaskTable, streams),
};
