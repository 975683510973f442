import { can } from '@countersign/access';
import {
  CreateTask,
  DeleteTask,
  FindTasks,
  GetTask,
  invalid,
  LookUpAccess,
  type Page,
  type Task,
  type TaskDetails,
  type TaskInput,
  UpdateTask,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { setTags } from '../../collaboration/labels';
import { People } from '../../collaboration/references/people';
import { lockReferences } from '../../collaboration/references/references';
import { add, edit, meaningOf } from './task';
import { findTasks, readTask } from './task.store';
import { tasks } from './task.view';

const NAMES = { ownerName: 'ownerId' } as const;

@Injectable()
export class TaskHandlers {
  constructor(
    private readonly people: People,
    private readonly services: ServiceClient,
  ) {}

  @Handles(CreateTask)
  async create({ tags, ...wanted }: CreateTask, context: CommandContext): Promise<Task> {
    const { ownerId = context.caller.userId } = wanted;
    const { id } = await context.events.start(
      tasks,
      context.tenant,
      add(await this.checked({ ...wanted, ownerId }, context)),
    );
    await setTags(context, 'task', [{ id, tags }]);
    return this.get({ id }, context);
  }

  @Handles(UpdateTask)
  async update({ id, tags, ...wanted }: UpdateTask, context: CommandContext): Promise<Task> {
    const details = await this.checked(wanted, context);
    await context.events.change(tasks, id, (task) => edit(task, details));
    await setTags(context, 'task', [{ id, tags }]);
    return this.get({ id }, context);
  }

  @Handles(DeleteTask)
  async delete({ id }: DeleteTask, context: CommandContext): Promise<Task> {
    const task = await this.get({ id }, context);
    await context.events.change(tasks, id, () => [{ type: 'TaskDeleted' }]);
    return task;
  }

  @Handles(GetTask)
  async get({ id }: GetTask, context: QueryContext): Promise<Task> {
    return this.people.nameIn(context, await readTask(context.db, id), NAMES);
  }

  @Handles(FindTasks)
  async find(query: FindTasks, context: QueryContext): Promise<Page<Task>> {
    const page = await findTasks(context.db, context.libraryIds, query);
    return this.people.nameInPage(context, page, NAMES);
  }

  private async checked(
    wanted: Omit<TaskInput, 'tags'>,
    context: CommandContext,
  ): Promise<Partial<TaskDetails>> {
    const { ownerId } = wanted;
    const {
      caller: { organizationId, userId },
      libraryId,
      requestId,
    } = context;
    if (ownerId && ownerId !== userId) {
      const members = await this.services.ask(
        LookUpAccess,
        { organizationId, userIds: [ownerId] },
        { requestId },
      );
      if (!members[ownerId] || !can(members[ownerId], 'org:tasks:read', libraryId))
        throw invalid('ownerId', 'must be someone who can read this library’s tasks');
    }
    return {
      ...wanted,
      ...meaningOf(wanted),
      relatedDecisionIds: await lockReferences(
        context,
        'decision',
        'relatedDecisionIds',
        wanted.relatedDecisionIds,
      ),
      relatedMemoryIds: await lockReferences(context, 'memory', 'relatedMemoryIds', wanted.relatedMemoryIds),
    };
  }
}
