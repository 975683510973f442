import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { ChatHandlers } from './chat.handlers';
import { ChatThreadTable } from './chat.table';

const tables = migration(
  '0001-chat',
  `
  create table chat_threads (
    id uuid primary key,
    library_id uuid not null,
    user_id uuid not null,
    topic text not null,
    messages jsonb not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on chat_threads (user_id, library_id, id);
  `,
);

@Capability({
  handlers: [ChatHandlers],
  entities: [ChatThreadTable],
  migrations: [tables],
})
export class ChatModule {}
