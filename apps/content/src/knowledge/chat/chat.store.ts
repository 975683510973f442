import {
  type ChatThread,
  type ChatThreadSummary,
  type CreateChatThread,
  notFound,
  type Page,
  type PageRequest,
  type UpdateChatThread,
} from '@countersign/contracts';
import type { CommandContext, QueryContext } from '@countersign/cqrs';
import { anyId, jsonb, paginate, type Tables } from '@countersign/database';
import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import { v7 as uuid } from 'uuid';
import { ChatThreadTable } from './chat.table';

const SUMMARY = ['id', 'libraryId', 'userId', 'topic', 'createdAt', 'updatedAt'] as const;

/** Nobody reaches another's thread, whatever their role. */
function isOwn({ caller, libraryIds }: QueryContext): Expression<SqlBool> {
  const eb = expressionBuilder<Tables<typeof ChatThreadTable>, 'chat_threads'>();
  return eb('userId', '=', caller.userId).and('libraryId', '=', anyId(libraryIds));
}

export function insertThread(
  { db, libraryId, caller: { userId }, events: { now } }: CommandContext,
  { topic, messages = [] }: CreateChatThread,
): Promise<ChatThread> {
  return db
    .insertInto(ChatThreadTable)
    .values({
      id: uuid(),
      libraryId,
      userId,
      topic,
      messages: jsonb(messages),
      createdAt: now,
      updatedAt: now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
}

export function updateThread(
  context: CommandContext,
  { id, topic, messages }: UpdateChatThread,
): Promise<ChatThread> {
  return context.db
    .updateTable(ChatThreadTable)
    .set({ topic, messages: messages && jsonb(messages), updatedAt: context.events.now })
    .where('id', '=', id)
    .where(isOwn(context))
    .returningAll()
    .executeTakeFirstOrThrow(() => notFound('chat_thread', id));
}

export function deleteThread(context: CommandContext, id: string): Promise<ChatThreadSummary> {
  return context.db
    .deleteFrom(ChatThreadTable)
    .where('id', '=', id)
    .where(isOwn(context))
    .returning(SUMMARY)
    .executeTakeFirstOrThrow(() => notFound('chat_thread', id));
}

export function readThread(context: QueryContext, id: string): Promise<ChatThread> {
  return context.db
    .selectFrom(ChatThreadTable)
    .selectAll()
    .where('id', '=', id)
    .where(isOwn(context))
    .executeTakeFirstOrThrow(() => notFound('chat_thread', id));
}

export function listThreads(context: QueryContext, request: PageRequest): Promise<Page<ChatThreadSummary>> {
  const threads = context.db.selectFrom(ChatThreadTable).select(SUMMARY).where(isOwn(context));
  return paginate(context.db, threads, request, { newestFirst: true });
}
