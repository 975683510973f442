import {
  type BomLine,
  type BomTreeLine,
  type ComponentUse,
  errorCode,
  type FlatBomLine,
  type LineAnchor,
} from '@countersign/contracts';
import { type Amount, amountIn, totals } from '../units/units';

export const bomTooLarge = errorCode(
  'BOM_TOO_LARGE',
  422,
  'The expanded BOM has too many lines, or too large a quantity.',
);

/** Shared subassemblies repeat in a tree, so a few hundred lines can expand to billions. */
export const MAX_TREE_LINES = 100_000;

/** A line, with what arithmetic needs to know of its part. Revision and version are known inside a baseline. */
export type Link = BomLine &
  LineAnchor & { part?: { unit?: string | null; revision?: string; version?: number } };

/** One product can hold two releases of a component, so inside a baseline a node is a snapshot. */
export const assemblyNode = (link: Link): string => link.assemblySnapshotId ?? link.assemblyId;
export const partNode = (link: Link): string => link.snapshotId ?? link.componentId;

const unitOf = ({ unit, part }: Link): string | null => unit ?? part?.unit ?? null;

const fitted = ({ quantity, doNotPopulate }: Link): number => (doNotPopulate ? 0 : quantity);

/** Drops the noise of binary fractions, so that three times 0.1 is 0.3. */
function tidy(quantity: number): number {
  if (!Number.isFinite(quantity))
    throw bomTooLarge('The quantities multiply to more than a number can hold.');
  return Number.isInteger(quantity) ? quantity : Number(quantity.toPrecision(12));
}

/** A BOM makes one unit of its assembly, so 300 mm of a cable that is measured in metres is 0.3 times its BOM. */
function timesMade(link: Link): number {
  const amount = { quantity: fitted(link), unit: unitOf(link) };
  return amountIn(amount, link.part?.unit ?? null) ?? amount.quantity;
}

type End = (link: Link) => string;

/** The links that can be reached from a node, each after every link that leads to it. */
function inOrder(start: string, links: Link[], from: End, to: End): Link[] {
  const outgoing = Map.groupBy(links, from);
  const awaited = new Map([[start, 0]]);
  for (const node of awaited.keys())
    for (const link of outgoing.get(node) ?? []) awaited.set(to(link), (awaited.get(to(link)) ?? 0) + 1);

  const ordered: Link[] = [];
  const ready = [start];
  for (const node of ready)
    for (const link of outgoing.get(node) ?? []) {
      ordered.push(link);
      const left = (awaited.get(to(link)) as number) - 1;
      awaited.set(to(link), left);
      if (left === 0) ready.push(to(link));
    }
  return ordered;
}

const tidyTotals = (amounts: Amount[], preferredUnit?: string | null): Amount[] =>
  totals(amounts, preferredUnit).map(({ quantity, unit }) => ({ quantity: tidy(quantity), unit }));

/** One total for each revision of each part, and for each kind of unit. Each link is followed once. */
export function flatten(
  top: string,
  linksBelow: Link[],
  includeAssemblies = false,
): (FlatBomLine & LineAnchor)[] {
  const made = new Map([[top, 1]]);
  const uses = inOrder(top, linksBelow, assemblyNode, partNode).map((link) => {
    const times = made.get(assemblyNode(link)) as number;
    made.set(partNode(link), (made.get(partNode(link)) ?? 0) + times * timesMade(link));
    return { link, quantity: times * fitted(link), unit: unitOf(link) };
  });

  const assemblies = new Set(includeAssemblies ? [] : linksBelow.map(assemblyNode));
  const listed = uses.filter(({ link }) => !assemblies.has(partNode(link)));
  const byPart = Map.groupBy(listed, ({ link }) => `${link.componentId} ${link.part?.revision}`);
  return [...byPart.values()].flatMap((all) => {
    const { componentId, snapshotId, part } = all.map(({ link }) => link).reduce(withNewerPart);
    const amounts = all.filter(({ quantity }) => quantity > 0);
    return tidyTotals(amounts, part?.unit).map((total) => ({ componentId, snapshotId, ...total }));
  });
}

const withNewerPart = (one: Link, other: Link): Link =>
  (other.part?.version ?? 0) > (one.part?.version ?? 0) ? other : one;

/** The assemblies above a component, in whichever of its snapshots they hold it. */
export function whereUsed(componentId: string, linksAbove: Link[]): (ComponentUse & LineAnchor)[] {
  const from: End = (link) => (link.componentId === componentId ? componentId : partNode(link));
  const links = inOrder(
    componentId,
    linksAbove.filter((link) => link.assemblyId !== componentId),
    from,
    assemblyNode,
  );
  const unit = links[0]?.part?.unit;

  const holders = new Map<string, { link: Link; level: number; amounts: Amount[] }>();
  for (const link of links) {
    const below = holders.get(from(link));
    const held = below
      ? below.amounts.map((amount) => ({ ...amount, quantity: amount.quantity * timesMade(link) }))
      : [{ quantity: fitted(link), unit: unitOf(link) }];
    const { level = Infinity, amounts = [] } = holders.get(assemblyNode(link)) ?? {};
    holders.set(assemblyNode(link), {
      link,
      level: Math.min(level, (below?.level ?? 0) + 1),
      amounts: totals([...amounts, ...held], unit),
    });
  }

  const used = new Set(links.map((link) => link.componentId));
  return [...holders.values()]
    .flatMap(({ link: { assemblyId, assemblySnapshotId }, level, amounts }) =>
      tidyTotals(amounts, unit).map((total) => ({
        assemblyId,
        assemblySnapshotId,
        level,
        ...total,
        isTopLevel: !used.has(assemblyId),
      })),
    )
    .sort((a, b) => a.level - b.level);
}

export function tree(top: string, linksBelow: Link[], depth = Infinity): (BomTreeLine & LineAnchor)[] {
  const linksOf = Map.groupBy(linksBelow, assemblyNode);
  const pending: { link: Link; level: number; times: number }[] = [];
  const open = (node: string, level: number, times: number): void => {
    for (const link of linksOf.get(node)?.toReversed() ?? []) pending.push({ link, level, times });
  };

  const listed: BomTreeLine[] = [];
  open(top, 1, 1);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { link, level, times } = next;
    const { part, ...line } = link;
    if (
      listed.push({ ...line, unit: unitOf(link), level, totalQuantity: tidy(times * fitted(link)) }) >
      MAX_TREE_LINES
    )
      throw bomTooLarge(
        `The tree has over ${MAX_TREE_LINES} lines; give a depth, or ask for the flattened BOM.`,
      );
    if (level < depth) open(partNode(link), level + 1, tidy(times * timesMade(link)));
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
