import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { libraryRoles } from './library-role.view';
import { LibraryRoleTable, MemberTable } from './member.tables';
import { members } from './member.view';

const tables = migration(
  '0001-members',
  `
  create table members (
    id uuid primary key,
    organization_id uuid not null,
    user_id uuid not null,
    role_id uuid,
    expires_at timestamptz,
    joined_at timestamptz not null,
    is_present boolean not null,
    unique (organization_id, user_id)
  );
  create index on members (user_id);
  create index on members (expires_at) where expires_at is not null;

  create table library_roles (
    id uuid primary key,
    organization_id uuid not null,
    library_id uuid not null,
    user_id uuid not null,
    role_id uuid not null,
    expires_at timestamptz,
    unique (organization_id, user_id, library_id)
  );
  create index on library_roles (expires_at) where expires_at is not null;
  `,
);

@Capability({
  aggregates: [members, libraryRoles],
  entities: [MemberTable, LibraryRoleTable],
  migrations: [tables],
})
export class MembersModule {}
