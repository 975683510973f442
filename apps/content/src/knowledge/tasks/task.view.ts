import { instant } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { mirror } from '../../collaboration/references/mirror';
import { evolve, initialState, type TaskEvent, type TaskState } from './task';

export const TaskView = defineEntity({
  name: 'Task',
  tableName: 'tasks',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    title: p.text(),
    description: p.text(),
    status: p.text(),
    priority: p.text(),
    relatedDecisionIds: p.json<string[]>(),
    relatedMemoryIds: p.json<string[]>(),
    ownerId: p.uuid().nullable(),
    completedAt: instant().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

export const tasks: Aggregate<TaskState, TaskEvent> = {
  kind: 'task',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['tasks'],
  project: (db, streams) => mirror(db, TaskView, streams),
};
