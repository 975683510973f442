import type { Category, ComponentStatus } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import type { EventSession, Tenant } from '@countersign/event-store';
import { linesBelow, lockStructure } from '../assemblies/bom-lines.view';
import { categoriesById } from '../categories/category.view';
import { asReleased, type ComponentState, isJustReleased } from '../components/component';
import { components } from '../components/component.view';
import { statesById } from '../components/versions';
import { statusesById } from '../statuses/status.view';
import { type BaselinePlan, keepsStructure, planBaselines, type Releasing } from './baseline';
import { type Baseline, BaselineIndex, recordBaselines } from './release.view';
import type { Snapshot } from './snapshot';
import { snapshotsById, storeSnapshots } from './snapshot.view';

const partIdsOf = ({ lines }: Pick<ComponentState, 'lines'>): string[] =>
  lines.map(({ componentId }) => componentId);

/**
 * Loads some components and all that is below them. The present BOMs say what to expect, so that is one round of
 * queries, unless `partsOf` names parts that they do not have.
 */
export async function loadWithParts<Loaded>(
  db: Db,
  ids: string[],
  load: (ids: string[]) => Promise<Map<string, Loaded>>,
  partsOf: (loaded: Loaded) => string[],
): Promise<Map<string, Loaded>> {
  const all = new Map<string, Loaded>();
  const unloaded = (some: string[]): string[] => [...new Set(some)].filter((id) => !all.has(id));
  for (let wanted = unloaded(ids); wanted.length > 0;) {
    const round = await load(unloaded([...wanted, ...partIdsOf({ lines: await linesBelow(db, wanted) })]));
    for (const [id, loaded] of round) all.set(id, loaded);
    wanted = unloaded([...round.values()].flatMap(partsOf));
  }
  return all;
}

/** Some snapshots, and those of their direct parts. */
export async function snapshotsWithParts(db: Db, ids: string[]): Promise<Map<string, Snapshot>> {
  const assemblies = await snapshotsById(db, ids);
  const partIds = [...assemblies.values()].flatMap(({ lines }) => lines.map(({ snapshotId }) => snapshotId));
  return new Map([...assemblies, ...(await snapshotsById(db, partIds))]);
}

/** The baselines that these releases would have if they were fixed now. */
export async function planBaselinesNow(db: Db, releasing: Releasing[]): Promise<BaselinePlan> {
  const keeping = releasing.filter(keepsStructure).map(({ before }) => asReleased(before));
  const released = releasing.map(({ after }) => asReleased(after));
  const parts = await loadWithParts(
    db,
    [...released, ...keeping].flatMap(partIdsOf),
    (ids) => statesById(db, ids),
    (part) => (part.lastRelease ? [] : partIdsOf(part)),
  );
  const index = await BaselineIndex.load(db, [...parts.keys(), ...keeping.map(({ id }) => id)]);
  const lastBaselineOf = ({ id, lastRelease }: ComponentState): string => index.get(id, lastRelease?.version);
  const earlier = await snapshotsWithParts(db, keeping.map(lastBaselineOf));
  const all = [...released, ...parts.values()];
  const categories = await categoriesById(
    db,
    all.map(({ categoryId }) => categoryId),
  );
  const statuses = await statusesById(
    db,
    all.map(({ statusId }) => statusId),
  );

  return planBaselines(releasing, {
    component: (id) => parts.get(id) as ComponentState,
    lastBaselineOf,
    snapshot: (id) => earlier.get(id) as Snapshot,
    category: (id) => categories.get(id) as Category,
    statusName: (id) => (statuses.get(id) as ComponentStatus).name,
  });
}

export const baselinesIn = ({ roots, snapshots }: BaselinePlan, isReconstructed: boolean): Baseline[] =>
  [...roots].map(([componentId, snapshotId]) => ({
    componentId,
    version: (snapshots.get(snapshotId) as Snapshot).version,
    snapshotId,
    isReconstructed,
  }));

/** Gives a baseline to each of these components that the command has just taken out of Design without an order. */
export async function fixPromotions(events: EventSession, changed: ComponentState[]): Promise<void> {
  const candidates = new Set(changed.filter(isJustReleased));
  if (candidates.size === 0) return;
  const promoted = events.appendedTo(components).filter(({ state }) => candidates.has(state));
  if (!promoted[0]) return;

  const tenant: Tenant = { organizationId: promoted[0].organizationId, libraryId: promoted[0].libraryId };
  if (promoted.some(({ state }) => state.isAssembly))
    await lockStructure(events.db, promoted[0].state.libraryId);
  const plan = await planBaselinesNow(
    events.db,
    promoted.map(({ before, state }) => ({ before, after: state })),
  );
  await storeSnapshots(events, tenant, plan.snapshots);
  await recordBaselines(events, tenant, baselinesIn(plan, false));
}
