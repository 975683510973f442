import type { PartChange } from '@countersign/contracts';
import { isSameContent } from '../components/content';
import type { Comparison } from '../releases/redline';
import type { Snapshot, SnapshotLine, Snapshots } from '../releases/snapshot';
import type { Item } from './change-order';

/** Each item's baseline beside that of its last release, with every snapshot below either. */
export interface ComparedBaselines {
  comparisons: (Comparison & { item: Item; fromVersion: number | null })[];
  snapshots: Snapshots;
}

/** How an order changes a part that is not one of its items. */
export interface ChangeBelow {
  kind: PartChange;
  /** The component of the item that the part is below, and the root of that item's baseline. */
  itemId: string;
  baselineId: string;
}

/** A component that an order changes, with the categories that it has in the baselines before and after. */
export interface Changed {
  componentId: string;
  categoryIds: string[];
  change?: ChangeBelow;
}

/** The lines that name one part in one assembly, before and after. */
interface Use {
  before: SnapshotLine[];
  after: SnapshotLine[];
}

export function usesIn({ from, to }: Comparison, snapshots: Snapshots): Use[] {
  const byPart = (id?: string): Map<string, SnapshotLine[]> =>
    Map.groupBy(id ? (snapshots.get(id) as Snapshot).lines : [], ({ componentId }) => componentId);
  const [before, after] = [byPart(from), byPart(to)];
  return [...new Set([...before.keys(), ...after.keys()])].map((id) => ({
    before: before.get(id) ?? [],
    after: after.get(id) ?? [],
  }));
}

const fitted = (lines: SnapshotLine[]): number =>
  lines.reduce((sum, { quantity, doNotPopulate }) => sum + (doNotPopulate ? 0 : quantity), 0);

function kindOf({ before, after }: Use): PartChange {
  if (before.length === 0) return 'added';
  return after.length === 0 ? 'removed' : 'changed';
}

type Sighting = { kind: PartChange; snapshotId: string };

/** The snapshots that differ below one item. What another item has `visited` is not walked again. */
function differingBelow(top: Comparison, snapshots: Snapshots, visited: Set<string>): Sighting[] {
  const isNew = (key: string): boolean => !visited.has(key) && Boolean(visited.add(key));
  const differing: Sighting[] = [];
  const withAllTheirParts: Sighting[] = [];
  const pending = [top];
  for (const comparison of pending) {
    const assembly = snapshots.get(comparison.to) as Snapshot;
    for (const use of usesIn(comparison, snapshots)) {
      const { before, after } = use;
      const [from, to] = [before[0]?.snapshotId, after[0]?.snapshotId];
      const hasSameLines = (): boolean =>
        isSameContent({ ...assembly, lines: before }, { ...assembly, lines: after }, ['lines']);
      if (from === to && hasSameLines()) continue;
      const sightings = [from, to].flatMap((id) => (id ? { kind: kindOf(use), snapshotId: id } : []));
      differing.push(...sightings);
      if (from && to && from !== to && isNew(`${from} ${to}`)) pending.push({ from, to });
      if (!from || !to || fitted(before) !== fitted(after)) withAllTheirParts.push(...sightings);
    }
  }
  for (const { kind, snapshotId } of withAllTheirParts)
    if (isNew(`${kind} ${snapshotId}`))
      for (const line of (snapshots.get(snapshotId) as Snapshot).lines)
        withAllTheirParts.push({ kind, snapshotId: line.snapshotId });
  return [...differing, ...withAllTheirParts];
}

/**
 * An order's items, and the parts that it changes at any level below them: those whose lines or content differ from
 * the last release, and all that is in a subassembly which is added, removed or fitted in another number.
 */
export function changedBy({ comparisons, snapshots }: ComparedBaselines): Changed[] {
  const read = (id: string): Snapshot => snapshots.get(id) as Snapshot;
  const categoriesIn = (ids: string[]): string[] => [...new Set(ids.map((id) => read(id).categoryId))];
  const itemIds = new Set(comparisons.map(({ item }) => item.componentId));
  const visited = new Set(comparisons.map(({ from, to }) => `${from} ${to}`));

  return comparisons.flatMap(({ item: { componentId: itemId, action }, from, to }) => {
    const sightings = action === 'release' ? differingBelow({ from, to }, snapshots, visited) : [];
    const parts = [...Map.groupBy(sightings, ({ snapshotId }) => read(snapshotId).id)]
      .filter(([componentId]) => !itemIds.has(componentId))
      .map(([componentId, seen]): Changed => {
        const kinds = [...new Set(seen.map(({ kind }) => kind))];
        const kind = kinds.length === 1 ? (kinds[0] as PartChange) : 'changed';
        return {
          componentId,
          categoryIds: categoriesIn(seen.map(({ snapshotId }) => snapshotId)),
          change: { kind, itemId, baselineId: to },
        };
      });
    return [{ componentId: itemId, categoryIds: categoriesIn(from ? [from, to] : [to]) }, ...parts];
  });
}
