import { migration } from '@countersign/database';

export const SUBSCRIPTION_MIGRATIONS = [
  migration(
    '0001-directory',
    `
  create table rosters (
    organization_id uuid primary key,
    revision bigint not null default 0,
    catalogue_revision bigint not null default 0,
    -- False only if no event waits for one that may supersede it.
    awaits_superiors boolean not null default false
  );

  -- What belongs to a webhook but not to its log.
  create table endpoints (
    webhook_id uuid primary key,
    organization_id uuid not null,
    revision bigint not null default 0,
    sealed_secrets text not null,
    failing_since timestamptz,
    paused_until timestamptz,
    -- Why it is about to be disabled.
    verdict text,
    -- A pull endpoint has acknowledged everything up to here.
    pulled_to bigint not null default 0
  );
  create index on endpoints (organization_id, revision);
  create index on endpoints (webhook_id) where verdict is not null;
  create index on endpoints (webhook_id) where failing_since is not null;
  `,
  ),
  migration(
    '0001-event-types',
    `
  create table event_types (
    id uuid primary key,
    organization_id uuid not null,
    name text not null,
    description text not null,
    permission text not null,
    supersedes jsonb not null,
    schema text,
    example text,
    is_deleted boolean not null
  );
  create unique index on event_types (organization_id, name) where not is_deleted;
  `,
  ),
  migration(
    '0001-webhooks',
    `
  create table webhooks (
    id uuid primary key,
    organization_id uuid not null,
    library_id uuid,
    format text not null,
    ordered boolean not null,
    pull boolean not null,
    name text not null,
    description text,
    url text,
    events jsonb,
    filter jsonb,
    maker jsonb not null,
    timeout_seconds integer not null,
    max_retries integer not null,
    rate_limit integer,
    auto_disable boolean not null,
    is_enabled boolean not null,
    disabled_for text,
    is_archived boolean not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create unique index on webhooks (organization_id, library_id, name) nulls not distinct where not is_archived;
  `,
  ),
  migration(
    '0002-endpoint-limits',
    `
  alter table webhooks add max_concurrency integer;
  alter table endpoints add failing_until timestamptz, add throttled_until timestamptz;
  `,
  ),
];
