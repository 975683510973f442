import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { CapsuleHandlers } from './capsule.handlers';
import { CapsuleQueries } from './capsule.queries';
import { CapsuleContentTable, CapsuleTable } from './capsule.tables';
import { capsules } from './capsule.view';

const tables = migration(
  '0001-capsules',
  `
  create table capsules (
    id uuid primary key,
    library_id uuid not null,
    name text not null,
    description text not null,
    status text not null,
    is_active boolean not null,
    decision_ids jsonb not null,
    memory_ids jsonb not null,
    frozen_at timestamptz,
    superseded_by_id uuid,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on capsules (library_id, id);
  create unique index on capsules (library_id) where is_active;

  create table capsule_contents (id uuid primary key, decisions jsonb not null, memories jsonb not null);
  `,
);

@Capability({
  handlers: [CapsuleHandlers, CapsuleQueries],
  aggregates: [capsules],
  entities: [CapsuleTable, CapsuleContentTable],
  migrations: [tables],
})
export class CapsulesModule {}
