import { migration } from '@countersign/database';

const CHURNING = 'autovacuum_vacuum_scale_factor = 0.01, autovacuum_vacuum_threshold = 1000';

export const DELIVERY_MIGRATIONS = [
  migration(
    '0001-deliveries',
    `
  -- The log, but for fresh deliveries whose first attempt has not ended: those are only in a lease.
  create table deliveries (
    webhook_id uuid not null,
    position bigint not null,
    event_key uuid not null,
    created_at timestamptz not null default now(),
    attempt_count integer not null default 0,
    status text not null default 'PENDING',
    -- The lease of the last recorded attempt, so that recording it twice counts once.
    recorded_under uuid,
    first_attempt text,
    cancelled_because text,
    primary key (webhook_id, position)
  ) with (fillfactor = 80);

  create table later_attempts (
    webhook_id uuid not null,
    position bigint not null,
    number integer not null,
    attempt text not null,
    primary key (webhook_id, position, number)
  );

  -- Only the deliveries that could not start at once, or that failed. A row is due, or leased, or else in line
  -- behind another of its subject.
  create table queue (
    webhook_id uuid not null,
    position bigint not null,
    event_key uuid not null,
    due_at timestamptz,
    lease_id uuid,
    retries_spent integer not null default 0,
    subject_id text,
    primary key (webhook_id, position)
  ) with (${CHURNING});
  create index queue_due on queue (webhook_id, due_at, position) where due_at is not null;
  create index queue_lines on queue (webhook_id, subject_id, position) where subject_id is not null;

  -- A batch of deliveries that a replica has in memory. If it lapses, those that are unfinished are queued.
  create table leases (
    id uuid primary key,
    expires_at timestamptz not null,
    webhook_ids uuid[] not null,
    positions bigint[] not null,
    event_keys uuid[] not null,
    created_at timestamptz not null default now()
  ) with (${CHURNING});
  -- A row lives for a second or two, which is not worth compressing it for.
  alter table leases alter webhook_ids set storage external, alter positions set storage external,
    alter event_keys set storage external;

  create table rate_buckets (
    id uuid primary key,
    tokens float not null,
    filled_at timestamptz not null
  ) with (fillfactor = 50);

  create table attempt_counts (
    webhook_id uuid not null,
    minute timestamptz not null,
    succeeded integer not null,
    failed integer not null,
    primary key (webhook_id, minute)
  ) with (fillfactor = 70);
  create index on attempt_counts (minute);
  `,
  ),
  migration(
    '0001-notices',
    'create table unsent_notices (id uuid primary key, webhook_id uuid not null, reason text not null)',
  ),
  migration(
    '0002-patience-and-resends',
    `
  alter table queue add excused_since timestamptz;
  create index queue_leased on queue (webhook_id) where lease_id is not null;

  create table resent_messages (
    webhook_id uuid not null,
    position bigint not null,
    pull_position bigint not null,
    primary key (webhook_id, position)
  );
  create index on resent_messages (webhook_id, pull_position);

  -- A pending message behind an acknowledged one was sent again, and a consumer's cursor has passed it.
  insert into resent_messages
  select webhook_id, position, nextval('event_positions') from (
    select webhook_id, position from webhooks, lateral (
      select webhook_id, position from deliveries
      where webhook_id = webhooks.id and status = 'PENDING'
        and position < (select max(position) from deliveries where webhook_id = webhooks.id and status = 'DELIVERED')
    ) as passed
    where pull and not is_archived order by position
  ) as in_order;
  `,
  ),
];
