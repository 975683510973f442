import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { People } from '../collaboration/references/people';
import { ExportHandlers } from './export.handlers';
import { ImportRunner } from './import-runner';
import { ImportHandlers } from './import.handlers';
import { ImportTable } from './import.table';
import { imports } from './import.view';
import { Importer } from './importer';
import { ImportFileTable, ImportJobTable } from './jobs/job.tables';

const tables = migration(
  '0001-imports',
  `
  create table imports (
    id uuid primary key,
    library_id uuid not null,
    kind text not null,
    name text,
    dry_run boolean not null,
    status text not null,
    result jsonb,
    warnings jsonb not null,
    error text,
    error_code text,
    problems jsonb not null,
    created_by uuid not null,
    created_at timestamptz not null,
    finished_at timestamptz
  );
  create index on imports (library_id, id);

  create table import_jobs (
    id uuid primary key,
    library_id uuid not null,
    request_id text not null,
    "order" jsonb not null,
    starter jsonb not null,
    claim integer not null default 0,
    crashes integer not null default 0,
    held_until timestamptz,
    progress integer not null default 0
  );
  create index on import_jobs (library_id, id);

  create table import_files (
    job_id uuid references import_jobs on delete cascade,
    position integer,
    name text not null,
    content bytea not null,
    primary key (job_id, position)
  );
  `,
);

const views = migration(
  '0002-import-views',
  `alter table imports add column view text not null default 'working';`,
);

@Capability({
  handlers: [ImportHandlers, ExportHandlers],
  providers: [Importer, ImportRunner, People],
  aggregates: [imports],
  entities: [ImportTable, ImportJobTable, ImportFileTable],
  migrations: [tables, views],
})
export class ImportsModule {}
