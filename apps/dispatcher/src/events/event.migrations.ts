import { migration } from '@countersign/database';

export const EVENT_MIGRATIONS = [
  migration(
    '0001-published-events',
    `
  create sequence event_positions;
  create table published_events (
    key uuid primary key,
    position bigint not null default nextval('event_positions'),
    organization_id uuid not null,
    library_id uuid,
    id text not null,
    change_id text collate "C" not null,
    type text not null,
    subject_id text not null,
    permission text not null,
    occurred_at timestamptz not null,
    received_at timestamptz not null,
    data text not null,
    snapshot text,
    request_id text,
    traceparent text,
    superseded_by uuid,
    is_test boolean not null
  );
  create index published_events_order on published_events (organization_id, position);
  create index published_events_change on published_events (change_id);
  `,
  ),
  migration(
    '0001-held-events',
    `
  -- Events that wait for one that may supersede them, or for earlier ones of their subject.
  create table held_events (
    key uuid primary key,
    organization_id uuid not null,
    subject_id text not null,
    sequence integer,
    received_at timestamptz not null,
    rank bigint not null,
    ready_at timestamptz not null,
    is_in_line boolean not null
  ) with (autovacuum_vacuum_scale_factor = 0.01, autovacuum_vacuum_threshold = 1000);
  create index on held_events (organization_id);

  -- The last change that was released, for each subject of our own services.
  create table subject_sequences (subject_id text primary key, last_sequence integer not null) with (fillfactor = 80);
  `,
  ),
  migration(
    '0002-event-views',
    `
  alter table published_events add column view text;
  -- Earlier events show working copies, so a replay must not bring those of released components to the released view.
  update published_events set view = 'working'
  where type in ('components.updated', 'components.deleted')
    and (snapshot like '%"released_version":%' and (snapshot not like '%"released_version":null%' or snapshot not like '%"phase":"Design"%'));
  `,
  ),
];
