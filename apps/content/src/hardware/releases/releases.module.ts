import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { Reconstruction } from './reconstruction';
import { ReleaseHandlers } from './release.handlers';
import { BaselineTable, SnapshotLineTable, SnapshotTable } from './release.tables';
import { baselines } from './release.view';
import { snapshots } from './snapshot.view';

const tables = migration(
  '0010-baselines',
  `
  create table snapshots (
    id uuid primary key,
    revision text not null,
    version integer not null,
    unit text,
    component jsonb not null
  );

  create table snapshot_lines (
    assembly_snapshot_id uuid,
    position integer,
    snapshot_id uuid not null,
    assembly_id uuid not null,
    component_id uuid not null,
    quantity double precision not null,
    unit text,
    designators jsonb not null,
    do_not_populate boolean not null,
    notes text,
    primary key (assembly_snapshot_id, position)
  );
  create index on snapshot_lines (snapshot_id);
  create index on snapshot_lines (component_id);

  create table baselines (
    component_id uuid,
    version integer,
    snapshot_id uuid not null,
    is_reconstructed boolean not null,
    primary key (component_id, version)
  );
  create index on baselines (snapshot_id);
  `,
);

@Capability({
  handlers: [ReleaseHandlers],
  providers: [Reconstruction],
  aggregates: [snapshots, baselines],
  entities: [SnapshotTable, SnapshotLineTable, BaselineTable],
  migrations: [tables],
})
export class ReleasesModule {}
