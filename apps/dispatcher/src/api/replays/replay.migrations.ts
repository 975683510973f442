import { migration } from '@countersign/database';

export const REPLAY_MIGRATIONS = [
  migration(
    '0001-replays',
    `
  create table replays (
    id uuid primary key,
    webhook_id uuid not null,
    organization_id uuid not null,
    scope text not null,
    since timestamptz not null,
    until timestamptz not null,
    status text not null default 'running',
    total integer not null,
    examined integer not null default 0,
    queued integer not null default 0,
    reached bigint not null,
    last_position bigint not null,
    created_at timestamptz not null default now(),
    advanced_at timestamptz not null default now(),
    finished_at timestamptz
  );
  create index on replays (webhook_id, id);
  create index on replays (advanced_at) where status = 'running';
  `,
  ),
];
