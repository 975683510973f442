import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import type { EventSession, Tenant } from '@countersign/event-store';
import { afterRelease, type ComponentState } from '../components/component';
import type { BaselinePlan, Releasing } from '../releases/baseline';
import { planBaselinesNow } from '../releases/fix-baselines';
import { PastLibrary, submissionsOf } from '../releases/past-library';
import { BaselineIndex, recordBaselines, releasesOf } from '../releases/release.view';
import { snapshotsBelow, storeSnapshots } from '../releases/snapshot.view';
import type { Item, Order } from './change-order';
import type { ComparedBaselines } from './changed-parts';
import { loadItemFacts } from './item-facts';
import { componentIdsOf, type ItemFacts, pinnedItems, releaseOf } from './items';

/** An order's items at their versions, the snapshot of each, and those snapshots that may not be stored. */
export type OrderBaselines = Pick<BaselinePlan, 'roots' | 'snapshots'> & { items: Item[] };

/** The released view shows what an order proposes only once it is released. */
export const hidesProposals = (order: Order, context: QueryContext): boolean =>
  order.status !== 'closed' && context.viewIn(order.libraryId) === 'released';

const releasing = (order: Order, item: Item, before: ComponentState): Releasing => ({
  before,
  after: afterRelease(before, releaseOf(order, item, before)),
});

/** The baselines that a draft would get if it were submitted now. */
export function planDraft(db: Db, order: Order, facts: ItemFacts): Promise<BaselinePlan> {
  return planBaselinesNow(
    db,
    pinnedItems(order, facts).map((item) =>
      releasing(order, item, facts.components.get(item.componentId) as ComponentState),
    ),
  );
}

/** Version 0.1.0 fixed no baselines, so those of an order that it submitted are worked out from the log. */
async function planAsSubmitted(db: Db, order: Order): Promise<BaselinePlan> {
  const past = await PastLibrary.load(db, componentIdsOf(order.items));
  const position = (await submissionsOf(db, [order.id])).get(order.id) as number;
  return past.plan(
    order.items.map((item) =>
      releasing(order, item, past.versionOf(item.componentId, item.pinnedVersion as number).state),
    ),
    position,
  );
}

const releaseVersionOf = ({ pinnedVersion }: Item): number => (pinnedVersion as number) + 1;
const hasBaselines = ({ items }: Order): boolean => items.every(({ snapshotId }) => snapshotId);

const stored = (items: Item[], snapshotIdOf: (item: Item) => string): OrderBaselines => ({
  items,
  roots: new Map(items.map((item) => [item.componentId, snapshotIdOf(item)])),
  snapshots: new Map(),
});

/** What an order releases, released, or would have released. */
export async function baselinesOf(db: Db, order: Order): Promise<OrderBaselines> {
  const { items, status } = order;
  if (status === 'draft') {
    const facts = await loadItemFacts(items, { db, libraryId: order.libraryId });
    return { ...(await planDraft(db, order, facts)), items: pinnedItems(order, facts) };
  }
  if (hasBaselines(order)) return stored(items, ({ snapshotId }) => snapshotId as string);
  if (status !== 'closed') return { ...(await planAsSubmitted(db, order)), items };
  const index = await BaselineIndex.load(db, componentIdsOf(items));
  return stored(items, (item) => index.get(item.componentId, releaseVersionOf(item)));
}

/** Sets each baseline beside the item's last release before the order, and loads all that is below both. */
export async function compareBaselines(
  db: Db,
  { items, roots, snapshots: planned }: OrderBaselines,
): Promise<ComparedBaselines & Pick<OrderBaselines, 'roots'>> {
  const releases = Map.groupBy(await releasesOf(db, componentIdsOf(items)), ({ componentId }) => componentId);
  const comparisons = items.map((item) => {
    const last = releases.get(item.componentId)?.findLast(({ version }) => version < releaseVersionOf(item));
    const to = roots.get(item.componentId) as string;
    return { item, fromVersion: last?.version ?? null, from: last?.snapshotId, to };
  });
  const below = await snapshotsBelow(db, [
    ...comparisons.flatMap(({ from, to }) => (from ? [from, to] : to)),
    ...[...planned.values()].flatMap(({ lines }) => lines.map(({ snapshotId }) => snapshotId)),
  ]);
  return { roots, comparisons, snapshots: new Map([...planned, ...below]) };
}

/** Gives the releases of an approved order the baselines that it was submitted with. */
export async function recordReleases(events: EventSession, tenant: Tenant, approved: Order): Promise<void> {
  const { items, roots, snapshots } = await baselinesOf(events.db, approved);
  const isReconstructed = !hasBaselines(approved);
  if (isReconstructed) await storeSnapshots(events, tenant, snapshots);
  await recordBaselines(
    events,
    tenant,
    items.map((item) => ({
      componentId: item.componentId,
      version: releaseVersionOf(item),
      snapshotId: roots.get(item.componentId) as string,
      isReconstructed,
    })),
  );
}
