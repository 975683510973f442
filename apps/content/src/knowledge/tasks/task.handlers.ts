import { can } from '@countersign/access';
import {
  CreateTask,
  DeleteTask,
  FindTasks,
  GetTask,
  invalid,
  LookUpAccess,
  notFound,
  type Page,
  type Task,
  type TaskDetails,
  UpdateTask,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, jsonb, paginateSql, sql } from '@countersign/database';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { setTags, tagsColumn } from '../../collaboration/labels';
import { People } from '../../collaboration/references/people';
import { holdReferences, living } from '../../collaboration/references/references';
import { add, edit } from './task';
import { tasks } from './task.view';

const NAMES = { ownerName: 'ownerId' } as const;
const select = sql`id, library_id, title, description, status, priority, owner_id, completed_at, created_at, updated_at,
  ${living(sql`related_decision_ids`)} as related_decision_ids, ${living(sql`related_memory_ids`)} as related_memory_ids,
  ${tagsColumn(sql`tasks.id`)} as tags`;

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
    const task = await context.db.row<Task>(sql`select ${select} from tasks where id = ${id}`);
    if (!task) throw notFound('task', id);
    return this.people.nameIn(context, task, NAMES);
  }

  @Handles(FindTasks)
  async find(query: FindTasks, context: QueryContext): Promise<Page<Task>> {
    const where = allOf(
      inLibraries(context.libraryIds),
      query.status && sql`status = ${query.status}`,
      query.priority && sql`priority = ${query.priority}`,
      query.ownerId && sql`owner_id = ${query.ownerId}`,
      query.decisionId && sql`related_decision_ids @> ${jsonb([query.decisionId])}`,
    );
    const page = await paginateSql<Task>(context.db, { from: sql`tasks`, where, select }, query);
    return this.people.nameInPage(context, page, NAMES);
  }

  private async checked(
    wanted: Partial<TaskDetails>,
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
      relatedDecisionIds: await holdReferences(
        context,
        'decision',
        'relatedDecisionIds',
        wanted.relatedDecisionIds,
      ),
      relatedMemoryIds: await holdReferences(context, 'memory', 'relatedMemoryIds', wanted.relatedMemoryIds),
    };
  }
}
