import type { ScopeType } from '@countersign/contracts';
import type { Target } from './scope';

export interface Removal {
  removedAt: string;
  removedById: string | null;
}

/** A component's place under a category or label, or (as `component`) in an assembly. */
export interface Tie extends Target {
  componentId: string;
  /** Set if the tie has been cut since the component's last release. */
  removal?: Removal;
}

/** One way in which a decision reaches a component. */
export interface Reason {
  componentId: string;
  scopeType: ScopeType;
  scopeId: string;
  /** The way up to the assembly that is in scope, nearest first. Empty if the component itself is. */
  assemblyIds: string[];
  removal?: Removal;
}

export interface Governing {
  decisionId: string;
  reasons: Reason[];
}

/** What one library's accepted decisions are scoped to, and how some of its components are tied. */
export interface Terrain {
  decisionsOn: ReadonlyMap<string, { decisionId: string }[]>;
  tiesOf: ReadonlyMap<string, Tie[]>;
}

/** Every target that a component falls under, each by its shortest way, and by ties that hold where it has a choice. */
function targetsOver(componentId: string, { tiesOf }: Terrain): Reason[] {
  const itself: Reason = { componentId, scopeType: 'component', scopeId: componentId, assemblyIds: [] };
  const found = new Map([[componentId, itself]]);
  for (const followsCutTies of [false, true]) {
    for (const from of found.values()) {
      for (const { type, id, removal } of tiesOf.get(from.scopeId) ?? []) {
        if (found.has(id) || (removal && !followsCutTies)) continue;
        found.set(id, {
          componentId,
          scopeType: type,
          scopeId: id,
          assemblyIds: type === 'component' ? [...from.assemblyIds, id] : from.assemblyIds,
          removal: from.removal ?? removal,
        });
      }
    }
  }
  return [...found.values()];
}

/** The decisions that govern any of these components, oldest first. */
export function governing(componentIds: string[], terrain: Terrain): Governing[] {
  const hits = componentIds
    .flatMap((id) => targetsOver(id, terrain))
    .flatMap((reason) =>
      (terrain.decisionsOn.get(reason.scopeId) ?? []).map(({ decisionId }) => ({ decisionId, reason })),
    );
  return [...Map.groupBy(hits, ({ decisionId }) => decisionId)]
    .map(([decisionId, ofDecision]) => ({ decisionId, reasons: ofDecision.map(({ reason }) => reason) }))
    .sort((one, other) => one.decisionId.localeCompare(other.decisionId));
}
