import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { LibraryRulesHandlers } from './library-rules.handlers';
import { LibraryRulesTable } from './library-rules.table';
import { libraryRules } from './library-rules.view';

const tables = migration(
  '0001-library-rules',
  'create table library_rules (library_id uuid primary key, features jsonb not null, policy jsonb not null);',
);

@Capability({
  handlers: [LibraryRulesHandlers],
  aggregates: [libraryRules],
  entities: [LibraryRulesTable],
  migrations: [tables],
})
export class LibraryRulesModule {}
