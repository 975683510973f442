import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { Directory } from './directory';
import { Standing } from './standing';

const tables = migration(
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
);

@Capability({ providers: [Directory, Standing], exports: [Directory, Standing], migrations: [tables] })
export class DirectoryModule {}
