import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { LibraryHandlers } from './library.handlers';
import { LibraryTable } from './library.table';
import { libraries } from './library.view';

const tables = migration(
  '0001-libraries',
  `
  create table libraries (
    id uuid primary key,
    organization_id uuid not null,
    name text not null,
    slug text not null,
    created_at timestamptz not null,
    unique (organization_id, slug)
  );
  `,
);

@Capability({
  handlers: [LibraryHandlers],
  aggregates: [libraries],
  entities: [LibraryTable],
  migrations: [tables],
})
export class LibrariesModule {}
