import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { CredentialTable } from './credential.table';

const tables = migration(
  '0001-credentials',
  `
  create table credentials (
    id uuid primary key,
    kind text not null,
    hash text not null unique,
    user_id uuid not null,
    organization_id uuid not null,
    method text,
    device_name text,
    via_saml boolean not null,
    created_at timestamptz not null default now(),
    expires_at timestamptz,
    last_used_at timestamptz
  );
  create index on credentials (user_id);

  create table api_keys (
    id uuid primary key,
    organization_id uuid not null,
    user_id uuid not null,
    name text not null,
    permissions jsonb,
    created_at timestamptz not null,
    expires_at timestamptz,
    revoked_at timestamptz
  );
  create index on api_keys (organization_id, id);
  `,
);

@Capability({
  entities: [CredentialTable],
  migrations: [tables],
})
export class CredentialsModule {}
