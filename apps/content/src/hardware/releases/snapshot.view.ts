import type { Anchor, BomLine, Component, LineAnchor } from '@countersign/contracts';
import { anyId, type Db, insertAll, type Sql, sql } from '@countersign/database';
import type { Aggregate, EventSession, Tenant } from '@countersign/event-store';
import type { Link } from '../assemblies/structure';
import { ReleaseTable } from '../components/component.tables';
import { BaselineTable, SnapshotLineTable, SnapshotTable } from './release.tables';
import type { FixedComponent, Snapshot, Snapshots } from './snapshot';

export type StoredLine = BomLine & { snapshotId: string; assemblySnapshotId: string };

/** A stream holds one event, and its id is the snapshot's. */
export const snapshots: Aggregate<object, { type: 'SnapshotTaken'; snapshot: Snapshot }> = {
  kind: 'snapshot',
  initialState: {},
  evolve: (state) => state,
  tables: ['snapshots', 'snapshot_lines'],
  async project(db, streams) {
    const taken = streams.flatMap(({ id, steps }) =>
      steps.map(({ event }) => ({ id, snapshot: event.snapshot })),
    );
    const rows = taken.map(({ id, snapshot: { lines, ...component } }) => ({ ...component, id, component }));
    const lineRows = taken.flatMap(({ id, snapshot }) =>
      snapshot.lines.map((line, position) => ({
        ...line,
        assemblySnapshotId: id,
        assemblyId: snapshot.id,
        position,
      })),
    );
    await insertAll(db, SnapshotTable, rows);
    await insertAll(db, SnapshotLineTable, lineRows);
  },
};

const SNAPSHOTS_PER_STATEMENT = 2000;

/** Stores those that are not stored yet. */
export async function storeSnapshots(
  events: EventSession,
  tenant: Tenant,
  planned: Snapshots,
): Promise<void> {
  const stored = await events.db
    .selectFrom(SnapshotTable)
    .select('id')
    .where('id', '=', anyId([...planned.keys()]))
    .execute();
  const storedIds = new Set(stored.map(({ id }) => id));
  const streams = [...planned]
    .filter(([id]) => !storedIds.has(id))
    .map(([id, snapshot]) => ({ ...tenant, id, events: [{ type: 'SnapshotTaken' as const, snapshot }] }));
  for (let start = 0; start < streams.length; start += SNAPSHOTS_PER_STATEMENT)
    await events.startAll(snapshots, streams.slice(start, start + SNAPSHOTS_PER_STATEMENT));
}

const LINE_COLUMNS = [
  'assemblySnapshotId',
  'snapshotId',
  'assemblyId',
  'componentId',
  'quantity',
  'unit',
  'designators',
  'doNotPopulate',
  'notes',
] as const;

/** The lines of some snapshots, or the lines of any snapshot that name some components. */
export function snapshotLinesBy(
  db: Db,
  column: 'assemblySnapshotId' | 'componentId',
  ids: string[],
): Promise<StoredLine[]> {
  return db
    .selectFrom(SnapshotLineTable)
    .select(LINE_COLUMNS)
    .where(column, '=', anyId(ids))
    .orderBy('assemblyId')
    .orderBy('position')
    .execute();
}

/** Every line that can be reached from some snapshots, once each. `offset 0` keeps each step an index look-up. */
function reachable(db: Db, ids: string[], from: Sql, to: Sql): Promise<StoredLine[]> {
  return db.rows(sql`
    with recursive reached (id) as (
      select unnest(${ids}::uuid[])
      union
      select next from reached, lateral (select ${to} as next from snapshot_lines where ${from} = reached.id offset 0) as line
    )
    select ${sql.join(LINE_COLUMNS.map((column) => sql.ref(column)))}
    from reached, lateral (select * from snapshot_lines where ${from} = reached.id offset 0) as line
    order by assembly_id, position`);
}

export const snapshotLinesBelow = (db: Db, snapshotIds: string[]): Promise<StoredLine[]> =>
  reachable(db, snapshotIds, sql`assembly_snapshot_id`, sql`snapshot_id`);

export const snapshotLinesAbove = (db: Db, snapshotIds: string[]): Promise<StoredLine[]> =>
  reachable(db, snapshotIds, sql`snapshot_id`, sql`assembly_snapshot_id`);

/** By snapshot, what arithmetic on a BOM needs to know of a part. */
export async function fixedPartsById(db: Db, ids: string[]): Promise<Map<string, Link['part']>> {
  const rows = await db
    .selectFrom(SnapshotTable)
    .select(['id', 'revision', 'version', 'unit'])
    .where('id', '=', anyId([...new Set(ids)]))
    .execute();
  return new Map(rows.map(({ id, ...part }) => [id, part]));
}

/** A snapshot is taken at submission, so the time of its release is added here. */
export async function fixedComponentsById(db: Db, ids: string[]): Promise<Map<string, FixedComponent>> {
  const rows = await db
    .selectFrom(SnapshotTable, BaselineTable, ReleaseTable)
    .leftJoin('baselines', 'baselines.snapshotId', 'snapshots.id')
    .leftJoin('releases', (join) =>
      join
        .onRef('releases.componentId', '=', 'baselines.componentId')
        .onRef('releases.version', '=', 'baselines.version'),
    )
    .select(['id', 'component', 'releasedAt'])
    .where('id', '=', anyId([...new Set(ids)]))
    .execute();
  return new Map(
    rows.map(({ id, component, releasedAt }) => [
      id,
      { ...component, updatedAt: releasedAt ?? component.updatedAt },
    ]),
  );
}

async function assemble(db: Db, ids: string[], lines: StoredLine[]): Promise<Map<string, Snapshot>> {
  const linesOf = Map.groupBy(lines, (line) => line.assemblySnapshotId);
  const components = await fixedComponentsById(db, ids);
  return new Map(
    [...components].map(([id, component]) => [id, { ...component, lines: linesOf.get(id) ?? [] }]),
  );
}

export async function snapshotsById(db: Db, ids: string[]): Promise<Map<string, Snapshot>> {
  return ids.length > 0 ? assemble(db, ids, await snapshotLinesBy(db, 'assemblySnapshotId', ids)) : new Map();
}

/** These snapshots and all that are below them, in two queries. */
export async function snapshotsBelow(db: Db, ids: string[]): Promise<Map<string, Snapshot>> {
  const lines = await snapshotLinesBelow(db, ids);
  return assemble(db, [...ids, ...lines.map(({ snapshotId }) => snapshotId)], lines);
}

export function presentSnapshot(
  snapshot: FixedComponent & Partial<Snapshot>,
  anchor: Anchor,
): Component & Anchor {
  const { categoryId, statusId, lines, ...component } = snapshot;
  return { ...component, ...anchor };
}

export const presentLines = (
  { id, lines }: Snapshot,
  { snapshotId, proposedIn }: Anchor,
): (BomLine & LineAnchor)[] =>
  lines.map((line) => ({ ...line, assemblyId: id, assemblySnapshotId: snapshotId, proposedIn }));
