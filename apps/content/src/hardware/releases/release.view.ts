import {
  type Anchor,
  type BomLine,
  type ComponentRelease,
  errorCode,
  type Problem,
  type ReleaseChoice,
  serviceUnavailable,
} from '@countersign/contracts';
import { anyId, type Db, insertAll, type RowOf } from '@countersign/database';
import type { Aggregate, EventSession, Tenant } from '@countersign/event-store';
import { ReleaseTable } from '../components/component.tables';
import { BaselineTable, SnapshotLineTable } from './release.tables';
import { fixedComponentsById } from './snapshot.view';

const releaseNotFound = errorCode('RELEASE_NOT_FOUND', 404, 'The component has no such release.');

export type Baseline = RowOf<typeof BaselineTable>;
export type Release = RowOf<typeof ReleaseTable> & Baseline;

/** Which snapshot each release has. The releases of one command are a stream. */
export const baselines: Aggregate<object, { type: 'BaselinesRecorded'; baselines: Baseline[] }> = {
  kind: 'baselines',
  initialState: {},
  evolve: (state) => state,
  tables: ['baselines'],
  project: (db, streams) =>
    insertAll(
      db,
      BaselineTable,
      streams.flatMap(({ steps }) => steps).flatMap(({ event }) => event.baselines),
    ),
};

export async function recordBaselines(
  events: EventSession,
  tenant: Tenant,
  recorded: Baseline[],
): Promise<void> {
  if (recorded.length > 0)
    await events.start(baselines, tenant, [{ type: 'BaselinesRecorded', baselines: recorded }]);
}

const notReconstructedYet = (): Problem =>
  serviceUnavailable(
    'A release that an older version has just made is being reconstructed; try again shortly.',
    {
      retryAfter: 10,
    },
  );

/** The snapshots of some components' releases. */
export class BaselineIndex {
  private readonly snapshotIds = new Map<string, string>();

  static async load(db: Db, componentIds: string[]): Promise<BaselineIndex> {
    const index = new BaselineIndex();
    index.add(
      await db.selectFrom(BaselineTable).selectAll().where('componentId', '=', anyId(componentIds)).execute(),
    );
    return index;
  }

  add(recorded: Baseline[]): void {
    for (const { componentId, version, snapshotId } of recorded)
      this.snapshotIds.set(`${componentId} ${version}`, snapshotId);
  }

  find(componentId: string, version: number | undefined): string | undefined {
    return this.snapshotIds.get(`${componentId} ${version}`);
  }

  /** For a version that is known to be a release. */
  get(componentId: string, version: number | undefined): string {
    const snapshotId = this.find(componentId, version);
    if (!snapshotId) throw notReconstructedYet();
    return snapshotId;
  }
}

/** Oldest first for each component; or only the last of each. */
export async function releasesOf(
  db: Db,
  componentIds: string[],
  which: 'all' | 'last' = 'all',
): Promise<Release[]> {
  const rows = await db
    .selectFrom(ReleaseTable, BaselineTable)
    .leftJoin('baselines', (join) =>
      join
        .onRef('baselines.componentId', '=', 'releases.componentId')
        .onRef('baselines.version', '=', 'releases.version'),
    )
    .selectAll('releases')
    .select(['snapshotId', 'isReconstructed'])
    .where('releases.componentId', '=', anyId([...new Set(componentIds)]))
    .$if(which === 'last', (query) => query.distinctOn('releases.componentId'))
    .orderBy('releases.componentId')
    .orderBy('releases.version', which === 'last' ? 'desc' : 'asc')
    .execute();
  if (rows.some(({ snapshotId }) => !snapshotId)) throw notReconstructedYet();
  return rows as Release[];
}

/** The snapshot of the last release, for those components that have one. */
export async function lastBaselinesOf(db: Db, componentIds: string[]): Promise<Map<string, string>> {
  const releases = await releasesOf(db, componentIds, 'last');
  return new Map(releases.map(({ componentId, snapshotId }) => [componentId, snapshotId]));
}

/** The lines of these assemblies' last releases whose part has been released since. */
export async function outdatedLinesOf(
  db: Db,
  assemblyIds: string[],
): Promise<Pick<BomLine, 'assemblyId' | 'componentId'>[]> {
  const lines = await db
    .selectFrom(SnapshotLineTable)
    .select(['assemblyId', 'componentId', 'snapshotId'])
    .where('assemblySnapshotId', '=', anyId([...(await lastBaselinesOf(db, assemblyIds)).values()]))
    .execute();
  const newest = await lastBaselinesOf(
    db,
    lines.map(({ componentId }) => componentId),
  );
  return lines.filter(
    ({ componentId, snapshotId }) => (newest.get(componentId) ?? snapshotId) !== snapshotId,
  );
}

/** The newest release that has the revision and the version, as far as these are given. */
export async function findRelease(db: Db, { id, revision, version }: ReleaseChoice): Promise<Release> {
  const releases = await releasesOf(db, [id]);
  const found = releases.findLast(
    (each) => each.revision === (revision ?? each.revision) && each.version === (version ?? each.version),
  );
  if (found) return found;
  if (releases.length === 0) throw releaseNotFound('The component has never been released.');
  const latest = releases.slice(-10).map((each) => `${each.revision} (version ${each.version})`);
  throw releaseNotFound(`The component has no such release. Its latest are ${latest.join(', ')}.`);
}

export async function presentReleases(db: Db, releases: Release[]): Promise<(ComponentRelease & Anchor)[]> {
  const components = await fixedComponentsById(
    db,
    releases.map(({ snapshotId }) => snapshotId),
  );
  return releases.flatMap(({ libraryId, ...release }) => {
    const component = components.get(release.snapshotId);
    return component ? { ...release, status: component.status, phase: component.phase } : [];
  });
}
