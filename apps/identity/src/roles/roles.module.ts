import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { roles, RoleView } from './role';
import { RoleHandlers } from './role.handlers';

const tables = migration(
  '0001-roles',
  `
  create table roles (id uuid primary key, organization_id uuid not null, system_key text not null);
  create index on roles (organization_id, id);
  `,
);

@Capability({ handlers: [RoleHandlers], aggregates: [roles], entities: [RoleView], migrations: [tables] })
export class RolesModule {}
