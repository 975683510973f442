import {
  CreateMemory,
  DeleteMemory,
  FindMemories,
  GetMemory,
  ListMemoryRevisions,
  type Memory,
  type MemoryRecord,
  type MemoryRevision,
  notFound,
  type Page,
  ReviseMemory,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, jsonb, paginateSql, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { hasAnyTag, setTags } from '../../collaboration/labels';
import { paginateVersions } from '../../collaboration/references/paginate-versions';
import { People } from '../../collaboration/references/people';
import { holdReferences } from '../../collaboration/references/references';
import { revise } from './memory';
import { memories, MEMORY_COLUMNS, readMemories } from './memory.view';

const NAMES = { createdByName: 'createdByUserId' } as const;

@Injectable()
export class MemoryHandlers {
  constructor(private readonly people: People) {}

  @Handles(CreateMemory)
  async create({ content, tags, ...command }: CreateMemory, context: CommandContext): Promise<Memory> {
    const relatedDecisionIds = await holdReferences(
      context,
      'decision',
      'relatedDecisionIds',
      command.relatedDecisionIds ?? [],
    );
    const { id } = await context.events.start(memories, context.tenant, [
      { type: 'MemoryRecorded', recollection: { content, relatedDecisionIds } },
    ]);
    await setTags(context, 'memory', [{ id, tags }]);
    return this.get({ id }, context);
  }

  @Handles(ReviseMemory)
  async revise({ id, content, tags, ...command }: ReviseMemory, context: CommandContext): Promise<Memory> {
    const relatedDecisionIds = await holdReferences(
      context,
      'decision',
      'relatedDecisionIds',
      command.relatedDecisionIds,
    );
    await context.events.change(memories, id, (memory) => revise(memory, { content, relatedDecisionIds }));
    await setTags(context, 'memory', [{ id, tags }]);
    return this.get({ id }, context);
  }

  @Handles(DeleteMemory)
  async delete({ id }: DeleteMemory, context: CommandContext): Promise<Memory> {
    const memory = await this.get({ id }, context);
    await context.events.change(memories, id, () => [{ type: 'MemoryDeleted' }]);
    return memory;
  }

  @Handles(GetMemory)
  async get({ id }: GetMemory, context: QueryContext): Promise<Memory> {
    const [record] = await readMemories(context.db, [id]);
    if (!record) throw notFound('memory', id);
    return this.people.nameIn(context, record, NAMES);
  }

  @Handles(FindMemories)
  async find(query: FindMemories, context: QueryContext): Promise<Page<Memory>> {
    const where = allOf(
      inLibraries(context.libraryIds),
      query.decisionId && sql`related_decision_ids @> ${jsonb([query.decisionId])}`,
      query.tags && hasAnyTag(sql`memories.id`, query.tags),
    );
    const page = await paginateSql<MemoryRecord>(
      context.db,
      { from: sql`memories`, where, select: MEMORY_COLUMNS },
      query,
    );
    return this.people.nameInPage(context, page, NAMES);
  }

  @Handles(ListMemoryRevisions)
  async revisions(query: ListMemoryRevisions, context: QueryContext): Promise<Page<MemoryRevision>> {
    const rows = sql`memory_revisions where memory_id = ${query.id}`;
    return this.people.nameInPage(
      context,
      await paginateVersions<MemoryRevision>(context.db, rows, query),
      NAMES,
    );
  }
}
