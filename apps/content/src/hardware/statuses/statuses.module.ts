import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { StatusHandlers } from './status.handlers';
import { StatusTable } from './status.table';
import { statuses } from './status.view';

const tables = migration(
  '0001-statuses',
  `
  create table statuses (
    id uuid primary key,
    library_id uuid not null,
    name text not null,
    phase text not null,
    description text,
    is_deleted boolean not null
  );
  create unique index on statuses (library_id, lower(trim(name))) where not is_deleted;
  `,
);

@Capability({
  handlers: [StatusHandlers],
  aggregates: [statuses],
  entities: [StatusTable],
  migrations: [tables],
})
export class StatusesModule {}
