import { migration } from '@countersign/database';

export const INGEST_MIGRATIONS = [
  migration(
    '0001-dead-letters',
    `
  create table dead_letters (
    id uuid primary key,
    -- Null if the subject names no organization; then only the log and this table tell of it.
    organization_id uuid,
    library_id uuid,
    subject text not null,
    reason text not null,
    message bytea not null,
    received_at timestamptz not null
  );
  create index on dead_letters (organization_id, id);
  create index on dead_letters (received_at);
  `,
  ),
];
