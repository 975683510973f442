import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { RoleTable } from './role.table';
import { roles } from './role.view';

const tables = migration(
  '0001-roles',
  `
  create table roles (
    id uuid primary key,
    organization_id uuid not null,
    library_id uuid,
    system_key text,
    name_key text not null,
    terms jsonb not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    constraint role_names unique (organization_id, name_key),
    unique (organization_id, system_key)
  );

  create function refuse_owner_change() returns trigger language plpgsql as $$
  begin
    raise exception 'The Owner role cannot be changed or deleted.' using errcode = 'restrict_violation';
  end $$;

  -- A rebuild truncates the table, which fires no row trigger.
  create trigger owner_is_sealed before update or delete on roles
  for each row when (old.system_key = 'owner') execute function refuse_owner_change();
  `,
);

@Capability({
  aggregates: [roles],
  entities: [RoleTable],
  migrations: [tables],
})
export class RolesModule {}
