import {
  CreateMemory,
  DeleteMemory,
  FindMemories,
  GetMemory,
  ListMemoryRevisions,
  type Memory,
  type MemoryRevision,
  notFound,
  type Page,
  ReviseMemory,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { setTags } from '../../collaboration/labels';
import { People } from '../../collaboration/references/people';
import { lockReferences } from '../../collaboration/references/references';
import { revise } from './memory';
import { findMemories, listRevisions, readMemories } from './memory.store';
import { memories } from './memory.view';

const NAMES = { createdByName: 'createdByUserId' } as const;

@Injectable()
export class MemoryHandlers {
  constructor(private readonly people: People) {}

  @Handles(CreateMemory)
  async create({ content, tags, ...command }: CreateMemory, context: CommandContext): Promise<Memory> {
    const relatedDecisionIds = await lockReferences(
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
    const relatedDecisionIds = await lockReferences(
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
    const page = await findMemories(context.db, context.libraryIds, query);
    return this.people.nameInPage(context, page, NAMES);
  }

  @Handles(ListMemoryRevisions)
  async revisions(query: ListMemoryRevisions, context: QueryContext): Promise<Page<MemoryRevision>> {
    return this.people.nameInPage(context, await listRevisions(context.db, query), NAMES);
  }
}
