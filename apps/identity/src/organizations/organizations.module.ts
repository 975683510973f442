import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { organizations, OrganizationView } from './organization';
import { OrganizationHandlers } from './organization.handlers';
import { StandingHandlers } from './standing.handlers';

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
  handlers: [StandingHandlers, OrganizationHandlers],
  aggregates: [organizations],
  entities: [OrganizationView],
  migrations: [tables],
})
export class OrganizationsModule {}
