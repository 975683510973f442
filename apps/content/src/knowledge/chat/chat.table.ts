import type { ChatThread } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

/** Threads are plain rows. In the log they would be open to whoever audits it, and could never be erased. */
export const ChatThreadTable = defineEntity({
  name: 'ChatThread',
  tableName: 'chat_threads',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    userId: p.uuid(),
    topic: p.text(),
    messages: p.json<ChatThread['messages']>(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  indexes: [{ properties: ['userId', 'libraryId', 'id'] }],
});
