import {
  type BomLine,
  type BomTreeLine,
  type ComponentUse,
  errorCode,
  type FlatBomLine,
} from '@countersign/contracts';

export const bomTooLarge = errorCode(
  'BOM_TOO_LARGE',
  422,
  'The expanded BOM has too many lines, or too large a quantity.',
);

/** Shared subassemblies repeat in a tree, so a few hundred lines can expand to billions. */
export const MAX_TREE_LINES = 100_000;

export type Link = Pick<BomLine, 'assemblyId' | 'componentId' | 'quantity' | 'doNotPopulate'>;

const fitted = ({ quantity, doNotPopulate }: Link): number => (doNotPopulate ? 0 : quantity);

/** Drops the noise of binary fractions, so that three times 0.1 is 0.3. */
function tidy(quantity: number): number {
  if (!Number.isFinite(quantity))
    throw bomTooLarge('The quantities multiply to more than a number can hold.');
  return Number.isInteger(quantity) ? quantity : Number(quantity.toPrecision(12));
}

interface Rollup {
  quantity: number;
  distance: number;
}

/**
 * Spreads one unit from `start` along links that are all reachable from it. A node passes its total on once every link
 * into it has been followed, so each link is followed once however many paths there are.
 */
function rollUp(start: string, links: Link[], from: 'assemblyId' | 'componentId'): Map<string, Rollup> {
  const to = from === 'assemblyId' ? 'componentId' : 'assemblyId';
  const outgoing = Map.groupBy(links, (link) => link[from]);
  const awaited = new Map<string, number>();
  for (const link of links) awaited.set(link[to], (awaited.get(link[to]) ?? 0) + 1);

  const reached = new Map<string, Rollup>([[start, { quantity: 1, distance: 0 }]]);
  const ready = [start];
  for (const id of ready) {
    const { quantity, distance } = reached.get(id) as Rollup;
    for (const link of outgoing.get(id) ?? []) {
      const before = reached.get(link[to]) ?? { quantity: 0, distance: Infinity };
      reached.set(link[to], {
        quantity: before.quantity + quantity * fitted(link),
        distance: Math.min(before.distance, distance + 1),
      });
      const left = (awaited.get(link[to]) as number) - 1;
      awaited.set(link[to], left);
      if (left === 0) ready.push(link[to]);
    }
  }
  reached.delete(start);
  return reached;
}

export function flatten(assemblyId: string, linksBelow: Link[], includeAssemblies = false): FlatBomLine[] {
  const assemblies = new Set(linksBelow.map((link) => link.assemblyId));
  return [...rollUp(assemblyId, linksBelow, 'assemblyId')]
    .filter(([id, { quantity }]) => quantity > 0 && (includeAssemblies || !assemblies.has(id)))
    .map(([componentId, { quantity }]) => ({ componentId, quantity: tidy(quantity) }));
}

export function whereUsed(componentId: string, linksAbove: Link[]): ComponentUse[] {
  const used = new Set(linksAbove.map((link) => link.componentId));
  return [...rollUp(componentId, linksAbove, 'componentId')]
    .map(([id, { quantity, distance }]) => ({
      assemblyId: id,
      level: distance,
      quantity: tidy(quantity),
      isTopLevel: !used.has(id),
    }))
    .sort((a, b) => a.level - b.level);
}

export function tree(assemblyId: string, linesBelow: BomLine[], depth = Infinity): BomTreeLine[] {
  const linesOf = Map.groupBy(linesBelow, (line) => line.assemblyId);
  const pending: BomTreeLine[] = [];
  const open = (id: string, level: number, units: number): void => {
    for (const line of linesOf.get(id)?.toReversed() ?? [])
      pending.push({ ...line, level, totalQuantity: tidy(units * fitted(line)) });
  };

  const listed: BomTreeLine[] = [];
  open(assemblyId, 1, 1);
  for (let line = pending.pop(); line; line = pending.pop()) {
    if (listed.push(line) > MAX_TREE_LINES)
      throw bomTooLarge(
        `The tree has over ${MAX_TREE_LINES} lines; give a depth, or ask for the flattened BOM.`,
      );
    if (line.level < depth) open(line.componentId, line.level + 1, line.totalQuantity);
  }
  return listed;
}

/** Ids of which each contains the next, the last being the first again. */
export function findCycle(links: Link[]): string[] | undefined {
  const unvisited = Map.groupBy(links, (link) => link.assemblyId);
  for (const start of unvisited.keys()) {
    const path = [start];
    const onPath = new Set(path);
    while (path.length > 0) {
      const part = unvisited.get(path.at(-1) as string)?.pop()?.componentId;
      if (part === undefined) onPath.delete(path.pop() as string);
      else if (onPath.has(part)) return [...path.slice(path.indexOf(part)), part];
      else {
        path.push(part);
        onPath.add(part);
      }
    }
  }
  return undefined;
}
