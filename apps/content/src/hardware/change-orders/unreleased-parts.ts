import type { BomLine, UnreleasedPart } from '@countersign/contracts';
import type { ComponentRow } from '../components/component';
import type { Order } from './change-order';
import { componentIdsOf } from './items';

export interface PartFacts {
  /** The lines below the assemblies, at every level, and the parts that they name. */
  lines: Pick<BomLine, 'assemblyId' | 'componentId'>[];
  parts: ReadonlyMap<string, ComponentRow>;
  /** The number of the change order that is under way for a component. */
  reservations: ReadonlyMap<string, string>;
  /** The lines of an assembly's last release whose part has been released since. */
  outdatedLines: Pick<BomLine, 'assemblyId' | 'componentId'>[];
}

/** From the top down. What is only in an obsolete subassembly is of no more use than that is. */
function partsBelow(assemblyIds: string[], { lines, parts }: PartFacts): ComponentRow[] {
  const linesOf = Map.groupBy(lines, ({ assemblyId }) => assemblyId);
  const opened = new Set(assemblyIds);
  const found = new Map<string, ComponentRow>();
  for (const assemblyId of opened)
    for (const { componentId } of linesOf.get(assemblyId) ?? []) {
      const part = parts.get(componentId) as ComponentRow;
      found.set(componentId, part);
      if (part.phase !== 'Obsolete') opened.add(componentId);
    }
  return [...found.values()];
}

/**
 * What an order must hold to release these assemblies as they are now. A released subassembly would enter the
 * baseline with its old parts, so it is listed too if the order changes anything in it, or an earlier order has.
 */
export function unreleasedParts(order: Order, assemblyIds: string[], facts: PartFacts): UnreleasedPart[] {
  const items = new Set(componentIdsOf(order.items));
  const skipReasonOf = ({ id, phase }: ComponentRow): UnreleasedPart['skipReason'] => {
    if (items.has(id)) return 'already_an_item';
    if (facts.reservations.has(id)) return 'under_review';
    return phase === 'Obsolete' ? 'obsolete' : null;
  };

  const below = partsBelow(assemblyIds, facts);
  const holders = new Set(
    facts.outdatedLines
      .filter(({ componentId }) => facts.parts.get(componentId)?.phase !== 'Obsolete')
      .map(({ assemblyId }) => assemblyId),
  );
  const isBehind = ({ id, state }: ComponentRow): boolean => state !== 'released' || holders.has(id);
  const changing = new Set(
    below.filter((part) => items.has(part.id) || (isBehind(part) && !skipReasonOf(part))).map(({ id }) => id),
  );
  const usesOf = Map.groupBy(facts.lines, ({ componentId }) => componentId);
  for (const id of changing)
    for (const { assemblyId } of usesOf.get(id) ?? []) {
      holders.add(assemblyId);
      const assembly = facts.parts.get(assemblyId);
      if (assembly && !skipReasonOf(assembly)) changing.add(assemblyId);
    }

  return below.filter(isBehind).map((part) => {
    const skipReason = skipReasonOf(part);
    return {
      componentId: part.id,
      reason: part.state === 'released' ? 'holds_changes' : part.state,
      skipReason,
      underReviewIn: skipReason === 'under_review' ? (facts.reservations.get(part.id) ?? null) : null,
    };
  });
}
