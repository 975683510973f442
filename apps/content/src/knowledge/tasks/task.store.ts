import { type FindTasks, notFound, type Page, type Task } from '@countersign/contracts';
import { anyId, type Db, jsonb, paginate, type Tables } from '@countersign/database';
import type { SelectQueryBuilder } from 'kysely';
import { tagsColumn } from '../../collaboration/labels';
import { existingIds } from '../../collaboration/references/id-lists';
import { meaningOf } from './task';
import { TaskTable } from './task.table';

type TaskRecord = Omit<Task, 'ownerName'>;

const selectTasks = (db: Db): SelectQueryBuilder<Tables<typeof TaskTable>, 'tasks', TaskRecord> =>
  db
    .selectFrom(TaskTable)
    .select(['id', 'libraryId', 'title', 'description', 'status', 'priority', 'ownerId'])
    .select(['completedAt', 'createdAt', 'updatedAt'])
    .select((eb) => [
      existingIds(eb.ref('relatedDecisionIds')).as('relatedDecisionIds'),
      existingIds(eb.ref('relatedMemoryIds')).as('relatedMemoryIds'),
      tagsColumn(eb.ref('tasks.id')).as('tags'),
    ]);

export function readTask(db: Db, id: string): Promise<TaskRecord> {
  return selectTasks(db)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('task', id));
}

export function findTasks(db: Db, libraryIds: string[], query: FindTasks): Promise<Page<TaskRecord>> {
  const { ownerId, decisionId } = query;
  const { status, priority } = meaningOf(query);
  let found = selectTasks(db).where('libraryId', '=', anyId(libraryIds));
  if (status) found = found.where('status', '=', status);
  if (priority) found = found.where('priority', '=', priority);
  if (ownerId) found = found.where('ownerId', '=', ownerId);
  if (decisionId) found = found.where('relatedDecisionIds', '@>', jsonb([decisionId]));
  return paginate(db, found, query);
}
