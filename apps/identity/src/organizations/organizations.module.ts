import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { OrganizationHandlers } from './organization.handlers';
import { OrganizationTable } from './organization.table';
import { organizations } from './organization.view';

const tables = migration(
  '0001-organizations',
  `
  create table organizations (
    id uuid primary key,
    name text not null,
    slug text not null unique,
    plan text not null,
    seat_cap integer,
    created_at timestamptz not null
  );
  `,
);

@Capability({
  handlers: [OrganizationHandlers],
  aggregates: [organizations],
  entities: [OrganizationTable],
  migrations: [tables],
})
export class OrganizationsModule {}
