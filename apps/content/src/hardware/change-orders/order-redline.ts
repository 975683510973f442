import type { Anchor, ItemDifferences } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { Redline } from '../releases/redline';
import { lastBaselinesOf } from '../releases/release.view';
import type { Order } from './change-order';
import { componentIdsOf } from './items';
import { baselinesOf, compareBaselines, hidesProposals } from './order-baselines';

/** For each item, what differs between its last release before the order and its baseline, through all levels. */
export async function redlineOf(order: Order, context: QueryContext): Promise<(ItemDifferences & Anchor)[]> {
  const { db } = context;
  const baselines = await baselinesOf(db, order);
  const planned = baselines.snapshots;
  const compared = await compareBaselines(db, baselines);
  const comparisons = compared.comparisons.map(({ item, ...comparison }) => ({
    ...comparison,
    componentId: item.componentId,
    toVersion: item.pinnedVersion as number,
  }));
  const redline = new Redline(compared.snapshots, context.can('assemblies.read'));

  if (hidesProposals(order, context)) {
    const releases = await lastBaselinesOf(db, componentIdsOf(order.items));
    return comparisons.map(({ from, to, ...item }) => ({
      ...item,
      proposedIn: order.id,
      differences: releases.has(item.componentId)
        ? []
        : redline.of({ to }).map(({ snapshotId, ...row }) => row),
      below: [],
    }));
  }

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
