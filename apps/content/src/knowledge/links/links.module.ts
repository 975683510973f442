import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { LinkHandlers } from './link.handlers';
import { LinkTable } from './link.table';
import { graphs } from './link.view';

const tables = migration(
  '0001-graph',
  `
  create table links (
    id uuid primary key,
    library_id uuid not null,
    type text not null,
    source_id uuid not null,
    source_type text not null,
    target_id uuid not null,
    target_type text not null,
    is_derived boolean not null,
    created_at timestamptz not null,
    unique (source_id, target_id, type)
  );
  create index on links (target_id);
  create index on links (library_id, id);
  `,
);

@Capability({
  handlers: [LinkHandlers],
  aggregates: [graphs],
  entities: [LinkTable],
  migrations: [tables],
})
export class LinksModule {}
