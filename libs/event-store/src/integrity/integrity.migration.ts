import { migration } from '../database/migration';

export const INTEGRITY_MIGRATION = migration(
  '0000-event-store-integrity',
  `
  alter table events add hash text not null;
  alter table streams add head text not null;

  create table checkpoints (
    after_position bigint not null,
    through_position bigint primary key,
    events integer not null,
    digest text not null,
    hash text not null,
    taken_at timestamptz not null default now()
  );
  create table checkpoint_head (only_row boolean primary key default true check (only_row), head text not null);
  create table keyring (only_row boolean primary key default true check (only_row), wrapped_root text not null);
  `,
);
