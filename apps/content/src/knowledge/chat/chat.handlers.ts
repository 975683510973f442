import {
  type ChatThread,
  type ChatThreadSummary,
  CreateChatThread,
  DeleteChatThread,
  GetChatThread,
  ListChatThreads,
  type Page,
  UpdateChatThread,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { deleteThread, insertThread, listThreads, readThread, updateThread } from './chat.store';

export class ChatHandlers {
  @Handles(CreateChatThread)
  create(command: CreateChatThread, context: CommandContext): Promise<ChatThread> {
    return insertThread(context, command);
  }

  @Handles(UpdateChatThread)
  update(command: UpdateChatThread, context: CommandContext): Promise<ChatThread> {
    return updateThread(context, command);
  }

  @Handles(DeleteChatThread)
  delete({ id }: DeleteChatThread, context: CommandContext): Promise<ChatThreadSummary> {
    return deleteThread(context, id);
  }

  @Handles(GetChatThread)
  get({ id }: GetChatThread, context: QueryContext): Promise<ChatThread> {
    return readThread(context, id);
  }

  @Handles(ListChatThreads)
  list(query: ListChatThreads, context: QueryContext): Promise<Page<ChatThreadSummary>> {
    return listThreads(context, query);
  }
}
