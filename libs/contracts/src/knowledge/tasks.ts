import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, id, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { LibraryRecord, personName, relatedIds, tagNames } from './fields';

const title = text({ min: 1, max: 500 });
const description = text({ max: 100_000 });
const status = choice('TaskStatus', ['TODO', 'IN_PROGRESS', 'REVIEW', 'DONE']);
const priority = choice('TaskPriority', ['LOW', 'MEDIUM', 'HIGH']);

export type TaskStatus = ValueOf<typeof status>;
export type TaskPriority = ValueOf<typeof priority>;

/** What a request may say, and what that means. Hopsule's MCP server sends the lower-case words. */
export const TASK_STATUS_SPELLINGS = {
  TODO: 'TODO',
  IN_PROGRESS: 'IN_PROGRESS',
  REVIEW: 'REVIEW',
  DONE: 'DONE',
  todo: 'TODO',
  open: 'TODO',
  in_progress: 'IN_PROGRESS',
  review: 'REVIEW',
  done: 'DONE',
} as const satisfies Record<string, TaskStatus>;

export const TASK_PRIORITY_SPELLINGS = {
  LOW: 'LOW',
  MEDIUM: 'MEDIUM',
  HIGH: 'HIGH',
  low: 'LOW',
  medium: 'MEDIUM',
  high: 'HIGH',
  critical: 'HIGH',
} as const satisfies Record<string, TaskPriority>;

export interface SpelledTaskValues {
  status?: keyof typeof TASK_STATUS_SPELLINGS;
  priority?: keyof typeof TASK_PRIORITY_SPELLINGS;
}

const spellingsOf = <Spelling extends string>(meanings: Record<Spelling, string>): Spelling[] =>
  Object.keys(meanings) as Spelling[];
const spelledStatus = choice('TaskStatusSpelling', spellingsOf(TASK_STATUS_SPELLINGS));
const spelledPriority = choice('TaskPrioritySpelling', spellingsOf(TASK_PRIORITY_SPELLINGS));

export class Task extends LibraryRecord {
  @Field(title) title!: string;
  @Field(description) description!: string;
  @Field(status) status!: TaskStatus;
  @Field(priority) priority!: TaskPriority;
  @Field(tagNames) tags!: string[];
  @Field(relatedIds) relatedDecisionIds!: string[];
  @Field(relatedIds) relatedMemoryIds!: string[];
  @Field(nullable(id)) ownerId!: string | null;
  @Field(personName) ownerName!: string | null;
  @Field(nullable(time)) completedAt!: string | null;
}

export type TaskDetails = Pick<
  Task,
  'title' | 'description' | 'status' | 'priority' | 'relatedDecisionIds' | 'relatedMemoryIds' | 'ownerId'
>;
export type TaskInput = Partial<Omit<TaskDetails, 'title' | 'status' | 'priority'> & Pick<Task, 'tags'>> &
  SpelledTaskValues;

function withDetails(base: MessageClass<Message<Task>>): MessageClass<Message<Task> & TaskInput> {
  class WithDetails extends base {
    @Optional(description) description?: string;
    @Optional(spelledStatus) status?: SpelledTaskValues['status'];
    @Optional(spelledPriority) priority?: SpelledTaskValues['priority'];
    @Optional(tagNames) tags?: string[];
    @Optional(relatedIds) relatedDecisionIds?: string[];
    @Optional(relatedIds) relatedMemoryIds?: string[];
    @Optional(nullable(id), { description: 'At first the caller. Null leaves it with nobody.' }) ownerId?:
      string | null;
  }
  return WithDetails;
}

const onTask = { on: entity('task'), answer: object(Task) };

export class CreateTask extends withDetails(
  command('content.tasks.create', {
    summary: 'Adds a task.',
    permission: 'org:tasks:create',
    on: 'library',
    answer: object(Task),
  }),
) {
  @Field(title) title!: string;
}

export class UpdateTask extends withDetails(
  command('content.tasks.update', {
    summary: 'Changes the given fields of a task.',
    permission: 'org:tasks:update',
    ...onTask,
  }),
) {
  @Field(id) id!: string;
  @Optional(title) title?: string;
}

export class DeleteTask extends command('content.tasks.delete', {
  summary: 'Deletes a task, and answers with it as it was.',
  permission: 'org:tasks:delete',
  ...onTask,
}) {
  @Field(id) id!: string;
}

export class GetTask extends query('content.tasks.get', {
  summary: 'Reads a task.',
  permission: 'org:tasks:read',
  ...onTask,
}) {
  @Field(id) id!: string;
}

export class FindTasks extends paged(
  query('content.tasks.find', {
    summary: 'Lists tasks, oldest first.',
    permission: 'org:tasks:read',
    on: 'libraries',
    answer: page(Task, 'tasks'),
  }),
) {
  @Optional(spelledStatus) status?: SpelledTaskValues['status'];
  @Optional(spelledPriority) priority?: SpelledTaskValues['priority'];
  @Optional(id) ownerId?: string;
  @Optional(id) decisionId?: string;
}
