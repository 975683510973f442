import { Db, type RowOf } from '@countersign/database';
import { type EventSession, EventStore, readStreams, type Tenant } from '@countersign/event-store';
import { BackgroundWork, log } from '@countersign/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ReleaseTable } from '../components/component.tables';
import { baselinesIn } from './fix-baselines';
import { PastLibrary, submissionsOf } from './past-library';
import { BaselineTable } from './release.tables';
import { recordBaselines } from './release.view';
import { storeSnapshots } from './snapshot.view';

const LOOK_EVERY_MS = 30_000;

function releasesWithoutBaseline(db: Db, libraryId?: string): Promise<RowOf<typeof ReleaseTable>[]> {
  return db
    .selectFrom(ReleaseTable, BaselineTable)
    .selectAll()
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('baselines')
            .select('snapshotId')
            .whereRef('baselines.componentId', '=', 'releases.componentId')
            .whereRef('baselines.version', '=', 'releases.version'),
        ),
      ),
    )
    .$if(libraryId !== undefined, (query) => query.where('libraryId', '=', libraryId as string))
    .execute();
}

/** Plans each release as of its order's submission, or of its promotion, in the order in which they were made. */
async function reconstruct(events: EventSession, libraryId: string): Promise<number> {
  const { db } = events;
  await db.lock(`reconstruct baselines:${libraryId}`);
  const missing = await releasesWithoutBaseline(db, libraryId);
  if (!missing[0]) return 0;

  const past = await PastLibrary.load(
    db,
    missing.map(({ componentId }) => componentId),
  );
  const submissions = await submissionsOf(
    db,
    missing.flatMap(({ changeOrderId }) => changeOrderId ?? []),
  );
  const releases = missing
    .map(({ componentId, version, changeOrderId }) => {
      const { position, state: after } = past.versionOf(componentId, version);
      const fixedAt = submissions.get(changeOrderId ?? '') ?? position;
      return { before: past.versionOf(componentId, version - 1).state, after, position, fixedAt };
    })
    .sort((a, b) => a.position - b.position);
  const plans = [...Map.groupBy(releases, ({ fixedAt }) => fixedAt)].map(([fixedAt, together]) => {
    const plan = past.plan(together, fixedAt);
    past.adopt(plan);
    return plan;
  });

  const [stream] = await readStreams(db, [missing[0].componentId], false);
  const tenant: Tenant = { organizationId: stream?.organizationId as string, libraryId };
  await storeSnapshots(events, tenant, new Map(plans.flatMap(({ snapshots }) => [...snapshots])));
  await recordBaselines(
    events,
    tenant,
    plans.flatMap((plan) => baselinesIn(plan, true)),
  );
  return missing.length;
}

/**
 * Gives baselines to the releases that version 0.1.0 made: before the service answers, and then from time to time,
 * because its replicas go on releasing during a rolling upgrade.
 */
@Injectable()
export class Reconstruction extends BackgroundWork implements OnModuleInit {
  constructor(
    private readonly db: Db,
    private readonly store: EventStore,
  ) {
    super('reconstructing baselines');
  }

  async onModuleInit(): Promise<void> {
    await this.step();
  }

  protected async step(): Promise<number> {
    const missing = await releasesWithoutBaseline(this.db);
    for (const libraryId of new Set(missing.map((release) => release.libraryId))) {
      try {
        const releases = await this.store.transact({ requestId: 'reconstruct', actorId: null }, (events) =>
          reconstruct(events, libraryId),
        );
        if (releases > 0) log.info({ libraryId, releases }, 'reconstructed baselines from the log');
      } catch (err) {
        // One library's trouble must keep neither the others nor the service from starting.
        log.error({ err, libraryId }, 'could not reconstruct baselines, and will try again');
      }
    }
    return LOOK_EVERY_MS;
  }
}
