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
export type TaskInput = Partial<Omit<TaskDetails, 'title'> & Pick<Task, 'tags'>>;

function withDetails(base: MessageClass<Message<Task>>): MessageClass<Message<Task> & TaskInput> {
  class WithDetails extends base {
    @Optional(description) description?: string;
    @Optional(status) status?: TaskStatus;
    @Optional(priority) priority?: TaskPriority;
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
  @Optional(status) status?: TaskStatus;
  @Optional(priority) priority?: TaskPriority;
  @Optional(id) ownerId?: string;
  @Optional(id) decisionId?: string;
}
