import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { NotificationsModule } from '../../collaboration/notifications/notifications.module';
import { People } from '../../collaboration/references/people';
import { ConflictTracker } from './conflict-tracker';
import { ConflictHandlers } from './conflict.handlers';
import { ConflictTable } from './conflict.table';
import { conflicts } from './conflict.view';

const tables = migration(
  '0002-conflicts',
  `
  create table conflicts (
    id uuid primary key,
    library_id uuid not null,
    decision_id uuid not null,
    statement text not null,
    other_decision_id uuid not null,
    other_statement text not null,
    reasons jsonb not null,
    similarity double precision,
    declared_by uuid,
    status text not null,
    resolution text,
    resolution_note text,
    resolved_by uuid,
    resolved_at timestamptz,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on conflicts (library_id, id);
  create index on conflicts (decision_id);
  create index on conflicts (other_decision_id);
  create unique index on conflicts (least(decision_id, other_decision_id), greatest(decision_id, other_decision_id));

  -- The two ways in which the detector finds candidates.
  create index on decisions using gin (tsvector_to_array(to_tsvector('english', statement))) where status = 'ACCEPTED';
  create index on decisions (library_id, lower(scope_key)) where status = 'ACCEPTED';
  `,
);

@Capability({
  imports: [NotificationsModule],
  handlers: [ConflictHandlers],
  providers: [ConflictTracker, People],
  aggregates: [conflicts],
  entities: [ConflictTable],
  migrations: [tables],
})
export class ConflictsModule {}
