import type { TaskPriority, TaskStatus } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const TaskTable = defineEntity({
  name: 'Task',
  tableName: 'tasks',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    title: p.text(),
    description: p.text(),
    status: p.text().$type<TaskStatus>(),
    priority: p.text().$type<TaskPriority>(),
    relatedDecisionIds: p.json<string[]>(),
    relatedMemoryIds: p.json<string[]>(),
    ownerId: p.uuid().nullable(),
    completedAt: instant().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  indexes: [
    { properties: ['libraryId', 'id'] },
    {
      name: 'tasks_search',
      expression: `create index tasks_search on tasks using gin (search_document(title, description))`,
    },
  ],
});
