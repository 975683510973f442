import {
  CompareComponentReleases,
  type ComponentRelease,
  invalid,
  ListComponentReleases,
  type PartDifferences,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Redline } from './redline';
import { findRelease, presentReleases, releasesOf } from './release.view';
import { snapshotsBelow } from './snapshot.view';

export class ReleaseHandlers {
  @Handles(ListComponentReleases)
  async list({ id }: ListComponentReleases, { db }: QueryContext): Promise<ComponentRelease[]> {
    return presentReleases(db, await releasesOf(db, [id]));
  }

  @Handles(CompareComponentReleases)
  async compare(query: CompareComponentReleases, context: QueryContext): Promise<PartDifferences[]> {
    const { db } = context;
    if (!query.from && !query.fromVersion) throw invalid('from', 'or fromVersion must be given');
    const earlier = await findRelease(db, { id: query.id, revision: query.from, version: query.fromVersion });
    const later = await findRelease(db, { id: query.id, revision: query.to, version: query.toVersion });

    const top = { from: earlier.snapshotId, to: later.snapshotId };
    const redline = new Redline(await snapshotsBelow(db, [top.from, top.to]), context.can('assemblies.read'));
    return [redline.entryFor(top, null), ...redline.below([top]).flat()].filter(
      ({ differences }) => differences.length > 0,
    );
  }
}
