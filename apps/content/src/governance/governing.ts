import type { Changed } from '../hardware/change-orders/changed-parts';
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

/**
 * Changing how a part is used here changes nothing in the other assemblies that use it, so for a part that is no item
 * only its own targets count.
 */
function targetsOf({ componentId, categoryIds, change }: Changed, graph: ScopeGraph): Reason[] {
  const present = change ? ownTargetsOf(componentId, graph) : targetsOver(componentId, graph);
  const former = categoryIds
    .filter((id) => !present.some(({ scopeId }) => scopeId === id))
    .map((scopeId): Reason => ({
      componentId,
      scopeType: 'category',
      scopeId,
      assemblyIds: [],
      isFormer: true,
    }));
  return [...present, ...former].map((reason) => (change ? { ...reason, change } : reason));
}

function ownTargetsOf(componentId: string, graph: ScopeGraph): Reason[] {
  const own = (graph.membershipsOf.get(componentId) ?? []).filter(({ type }) => type !== 'component');
  return targetsOver(componentId, { ...graph, membershipsOf: new Map([[componentId, own]]) });
}

/** The decisions that govern any of the components that an order changes, oldest first. */
export function governingChanges(changed: Changed[], graph: ScopeGraph): Governing[] {
  const hits = changed
    .flatMap((each) => targetsOf(each, graph))
    .flatMap((reason) =>
      (graph.decisionsOn.get(reason.scopeId) ?? []).map(({ decisionId }) => ({ decisionId, reason })),
    );
  return [...Map.groupBy(hits, ({ decisionId }) => decisionId)]
    .map(([decisionId, ofDecision]) => ({ decisionId, reasons: ofDecision.map(({ reason }) => reason) }))
    .sort((one, other) => one.decisionId.localeCompare(other.decisionId));
}

export const asItIs = (componentId: string): Changed => ({ componentId, categoryIds: [] });

/** The decisions that govern any of these components, oldest first. */
export const governing = (componentIds: string[], graph: ScopeGraph): Governing[] =>
  governingChanges(componentIds.map(asItIs), graph);
