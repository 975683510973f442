import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { libraries, LibraryView } from './library';
import { organizations, OrganizationView } from './organization';
import { OrganizationHandlers } from './organization.handlers';

const tables = migration(
  '0001-organizations',
  `
  create table organizations (
    id uuid primary key,
    name text not null,
    slug text not null unique,
    plan text not null,
    created_at timestamptz not null
  );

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
  handlers: [OrganizationHandlers],
  aggregates: [organizations, libraries],
  entities: [OrganizationView, LibraryView],
  migrations: [tables],
})
export class OrganizationsModule {}
