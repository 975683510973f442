import {
  type ChatThread,
  type ChatThreadSummary,
  CreateChatThread,
  DeleteChatThread,
  GetChatThread,
  ListChatThreads,
  notFound,
  type Page,
  UpdateChatThread,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { jsonb, paginateSql, sql, type Sql } from '@countersign/database';
import { v7 as uuid } from 'uuid';

const SUMMARY = sql`id, library_id, user_id, topic, created_at, updated_at`;

const ownThreads = ({ caller, libraryIds }: QueryContext): Sql =>
  sql`user_id = ${caller.userId} and library_id = any(${libraryIds}::uuid[])`;

async function thread<Row>(id: string, { db }: QueryContext, statement: Sql): Promise<Row> {
  const row = await db.row<Row>(statement);
  if (!row) throw notFound('chat_thread', id);
  return row;
}

/** Threads are plain rows. In the log they would be open to whoever audits it, and could never be erased. */
export class ChatHandlers {
  @Handles(CreateChatThread)
  create({ topic, messages = [] }: CreateChatThread, context: CommandContext): Promise<ChatThread> {
    const { libraryId, caller, events } = context;
    const id = uuid();
    return thread(
      id,
      context,
      sql`
      insert into chat_threads (id, library_id, user_id, topic, messages, created_at, updated_at)
      values (${id}, ${libraryId}, ${caller.userId}, ${topic}, ${jsonb(messages)}, ${events.now}, ${events.now})
      returning *`,
    );
  }

  @Handles(UpdateChatThread)
  update({ id, topic, messages }: UpdateChatThread, context: CommandContext): Promise<ChatThread> {
    return thread(
      id,
      context,
      sql`
      update chat_threads set topic = ${topic ?? sql`topic`}, messages = ${messages ? jsonb(messages) : sql`messages`},
        updated_at = ${context.events.now}
      where id = ${id} and ${ownThreads(context)} returning *`,
    );
  }

  @Handles(DeleteChatThread)
  delete({ id }: DeleteChatThread, context: CommandContext): Promise<ChatThreadSummary> {
    return thread(
      id,
      context,
      sql`delete from chat_threads where id = ${id} and ${ownThreads(context)} returning ${SUMMARY}`,
    );
  }

  @Handles(GetChatThread)
  get({ id }: GetChatThread, context: QueryContext): Promise<ChatThread> {
    return thread(id, context, sql`select * from chat_threads where id = ${id} and ${ownThreads(context)}`);
  }

  @Handles(ListChatThreads)
  list(query: ListChatThreads, context: QueryContext): Promise<Page<ChatThreadSummary>> {
    const listing = {
      from: sql`chat_threads`,
      where: ownThreads(context),
      select: SUMMARY,
      newestFirst: true,
    };
    return paginateSql<ChatThreadSummary>(context.db, listing, query);
  }
}
