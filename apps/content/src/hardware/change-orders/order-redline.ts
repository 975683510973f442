import type { Anchor, ItemDifferences } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { Redline } from '../releases/redline';
import { releasesOf } from '../releases/release.view';
import { snapshotsBelow } from '../releases/snapshot.view';
import type { Order } from './change-order';
import { componentIdsOf } from './items';
import { baselinesOf, hidesProposals } from './order-baselines';

/** For each item, what differs between its last release before the order and its baseline, through all levels. */
export async function redlineOf(order: Order, context: QueryContext): Promise<(ItemDifferences & Anchor)[]> {
  const { db } = context;
  const { items, roots, snapshots: planned } = await baselinesOf(db, order);
  const releases = Map.groupBy(await releasesOf(db, componentIdsOf(items)), ({ componentId }) => componentId);
  const comparisons = items.map(({ componentId, pinnedVersion }) => {
    const toVersion = pinnedVersion as number;
    const last = releases.get(componentId)?.findLast(({ version }) => version <= toVersion);
    const to = roots.get(componentId) as string;
    return { componentId, fromVersion: last?.version ?? null, toVersion, from: last?.snapshotId, to };
  });

  const stored = await snapshotsBelow(db, [
    ...comparisons.flatMap(({ from, to }) => (from ? [from, to] : to)),
    ...[...planned.values()].flatMap(({ lines }) => lines.map(({ snapshotId }) => snapshotId)),
  ]);
  const redline = new Redline(new Map([...planned, ...stored]), context.can('assemblies.read'));

  if (hidesProposals(order, context))
    return comparisons.map(({ from, to, ...item }) => ({
      ...item,
      proposedIn: order.id,
      differences: releases.has(item.componentId)
        ? []
        : redline.of({ to }).map(({ snapshotId, ...row }) => row),
      below: [],
    }));

  const anchored = <Row extends Anchor>(row: Row): Row =>
    row.snapshotId && planned.has(row.snapshotId) ? { ...row, proposedIn: order.id } : row;
  const below = redline.below(comparisons);
  return comparisons.map(({ from, to, ...item }, index) => ({
    ...anchored({ ...item, snapshotId: to }),
    differences: redline.of({ from, to }).map(anchored),
    below: (below[index] ?? []).map((part) => ({
      ...anchored(part),
      differences: part.differences.map(anchored),
    })),
  }));
}
