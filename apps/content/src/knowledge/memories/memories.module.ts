import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { People } from '../../collaboration/references/people';
import { MemoryHandlers } from './memory.handlers';
import { MemoryRevisionTable, MemoryTable } from './memory.tables';
import { memories } from './memory.view';

const tables = migration(
  '0001-memories',
  `
  create table memories (
    id uuid primary key,
    library_id uuid not null,
    content text not null,
    version integer not null,
    related_decision_ids jsonb not null,
    created_by_user_id uuid not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on memories (library_id, id);

  create table memory_revisions (
    memory_id uuid not null,
    version integer not null,
    content text,
    related_decision_ids jsonb not null,
    created_by_user_id uuid not null,
    created_at timestamptz not null,
    primary key (memory_id, version)
  );
  `,
);

@Capability({
  handlers: [MemoryHandlers],
  providers: [People],
  aggregates: [memories],
  entities: [MemoryTable, MemoryRevisionTable],
  migrations: [tables],
})
export class MemoriesModule {}
