import type { Governing, Reason, Removal } from '../hardware/change-orders/marks';
import type { Target } from './scope';

/** A component's place under a category or label, or (as `component`) in an assembly. */
export interface Membership extends Target {
  componentId: string;
  /** Set if it has been removed since the component's last release. */
  removal?: Removal;
}

/** What one library's accepted decisions are scoped to, and the memberships of some of its components. */
export interface ScopeGraph {
  decisionsOn: ReadonlyMap<string, { decisionId: string }[]>;
  membershipsOf: ReadonlyMap<string, Membership[]>;
}

/** Every target that a component falls under, each by its shortest way, and by present memberships where it has a choice. */
function targetsOver(componentId: string, { membershipsOf }: ScopeGraph): Reason[] {
  const itself: Reason = { componentId, scopeType: 'component', scopeId: componentId, assemblyIds: [] };
  const found = new Map([[componentId, itself]]);
  for (const followsRemoved of [false, true]) {
    for (const from of found.values()) {
      for (const { type, id, removal } of membershipsOf.get(from.scopeId) ?? []) {
        if (found.has(id) || (removal && !followsRemoved)) continue;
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
export function governing(componentIds: string[], graph: ScopeGraph): Governing[] {
  const hits = componentIds
    .flatMap((id) => targetsOver(id, graph))
    .flatMap((reason) =>
      (graph.decisionsOn.get(reason.scopeId) ?? []).map(({ decisionId }) => ({ decisionId, reason })),
    );
  return [...Map.groupBy(hits, ({ decisionId }) => decisionId)]
    .map(([decisionId, ofDecision]) => ({ decisionId, reasons: ofDecision.map(({ reason }) => reason) }))
    .sort((one, other) => one.decisionId.localeCompare(other.decisionId));
}
