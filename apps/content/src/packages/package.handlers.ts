import { GetReleasePackage, type ReleasePackage } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { People } from '../collaboration/references/people';
import { findRelease, releasesOf } from '../hardware/releases/release.view';
import { snapshotsBelow, snapshotsById } from '../hardware/releases/snapshot.view';
import { bomSection } from './bom-section';
import { packageOf } from './package';
import { reviewSection } from './review-section';

@Injectable()
export class PackageHandlers {
  constructor(private readonly people: People) {}

  @Handles(GetReleasePackage)
  async get(query: GetReleasePackage, context: QueryContext): Promise<ReleasePackage> {
    const { db } = context;
    const release = await findRelease(db, query);
    const seesLines = context.can('assemblies.read');
    const parts = await (seesLines ? snapshotsBelow : snapshotsById)(db, [release.snapshotId]);
    // A revision that was released again, with new documents, rests on the earlier approvals too.
    const ofRevision = (await releasesOf(db, [query.id])).filter(
      ({ revision, version }) => revision === release.revision && version <= release.version,
    );
    const sections = [
      await bomSection(context, release.snapshotId, parts),
      await reviewSection(context, this.people, ofRevision),
    ];
    return packageOf({ release, parts, seesLines, sections });
  }
}
