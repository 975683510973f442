import { migration } from '@countersign/database';

const streams = migration(
  '0000-event-store',
  `
    create table streams (
      id uuid primary key,
      kind text not null,
      organization_id uuid not null,
      library_id uuid,
      version integer not null,
      state jsonb not null,
      state_version integer not null,
      is_gone boolean not null
    );

    create table events (
      position bigint generated always as identity primary key,
      stream_id uuid not null,
      version integer not null,
      kind text not null,
      organization_id uuid not null,
      library_id uuid,
      type text not null,
      schema_version integer not null,
      data jsonb not null,
      change_id uuid not null,
      actor_id uuid,
      request_id text not null,
      occurred_at timestamptz not null,
      unique (stream_id, version)
    );
    create index on events (organization_id, occurred_at);

    create table outbox (
      position bigint generated always as identity primary key,
      change_id uuid not null unique,
      message text not null,
      sent_at timestamptz,
      stream_sequence bigint
    );
    create index outbox_unsent on outbox (position) where sent_at is null;

    create table idempotency_keys (
      id text primary key,
      fingerprint text not null,
      sealed_answer text,
      created_at timestamptz not null default now()
    );
    create index on idempotency_keys (created_at);
    `,
);

const integrity = migration(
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

/** The count behind `ChangeEvent.sequence`. */
const sequences = migration('0000-sequences', 'alter table streams add announced integer not null default 0');

/** Finds the streams whose read model is outdated. */
const stateVersions = migration('0000-state-versions', 'create index on streams (kind, state_version)');

export const EVENT_STORE_MIGRATIONS = [streams, integrity, sequences, stateVersions];
