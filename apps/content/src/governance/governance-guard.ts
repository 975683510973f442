import { type EventSession, EventStore, type Tenant } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { labellings, labels } from '../collaboration/labels/label.view';
import type { ComponentState } from '../hardware/components/component';
import { componentsById } from '../hardware/components/component.store';
import { components } from '../hardware/components/component.view';
import { stillInUse } from '../hardware/editing/in-use';
import { libraryRules } from '../hardware/library-rules/library-rules.view';
import { wasAccepted } from '../knowledge/decisions/decision';
import { decisions } from '../knowledge/decisions/decision.view';
import { governing, type Membership } from './governing';
import { membershipsLost, removedMemberships } from './removed-memberships.view';
import { inherit } from './scope';
import { loadScopeGraph } from './scope-graph.view';
import { acceptedTargetsIn, loadScope, lockGovernance, saveScope, scopes } from './scope.view';

const restructured = (events: EventSession): (Tenant & { before: ComponentState; state: ComponentState })[] =>
  events
    .appendedTo(components)
    .filter(
      ({ before, state, steps }) =>
        steps.some(({ event }) => event.type === 'BomSet') ||
        (before.version > 0 && (state.isDeleted || state.categoryId !== before.categoryId)),
    );

/** Where a command may have brought a component under a decision, or taken it out. Most do not, and need not queue. */
function tenantAffected(events: EventSession): Tenant | undefined {
  const kinds = [scopes, libraryRules, labels, labellings].map(({ kind }) => kind);
  return (
    events.appended.find(({ kind }) => kinds.includes(kind)) ??
    events.appendedTo(decisions).find(({ state }) => wasAccepted(state)) ??
    restructured(events)[0]
  );
}

async function inheritScopes(events: EventSession, tenant: Tenant): Promise<void> {
  for (const { event, streamId } of events.appendedTo(decisions).flatMap(({ steps }) => steps)) {
    if (event.type !== 'DecisionSuperseded') continue;
    const scope = await loadScope(events, event.successorId);
    await saveScope(events, tenant, scope, inherit(scope, await loadScope(events, streamId)));
  }
}

async function assertNoDeletedLabelInScope(events: EventSession, libraryId: string): Promise<void> {
  for (const { state: label } of events.appendedTo(labels).filter(({ state }) => state.isDeleted)) {
    if ((await acceptedTargetsIn(events.db, [libraryId])).some(({ id }) => id === label.id))
      throw stillInUse(
        `An accepted decision is scoped to the label "${label.name}"; change its scope first.`,
      );
  }
}

function membershipsRemovedIn(events: EventSession): Membership[] {
  const detached = events
    .appendedTo(labellings)
    .flatMap(({ steps }) => steps)
    .flatMap(({ event }) =>
      event.detached.map((id): Membership => ({ componentId: event.subjectId, type: 'label', id })),
    );
  const edited = restructured(events).filter(({ before }) => before.version > 0);
  return [...detached, ...edited.flatMap(({ before, state }) => membershipsLost(before, state))];
}

async function recordRemovedMemberships(events: EventSession, tenant: Tenant): Promise<void> {
  const removed = membershipsRemovedIn(events);
  if (removed.length === 0) return;
  const subjects = await componentsById(
    events.db,
    removed.map(({ componentId }) => componentId),
  );
  const ofComponents = removed.filter(({ componentId }) => subjects.has(componentId));
  const ends = ofComponents.flatMap(({ type, id, componentId }) => (type === 'component' ? id : componentId));
  const graph = await loadScopeGraph(events.db, tenant.libraryId as string, [...new Set(ends)]);

  // One command can remove several memberships of one chain, so each is judged with the others still in place.
  const former = {
    ...graph,
    membershipsOf: Map.groupBy(
      [...graph.membershipsOf.values(), ofComponents].flat(),
      (membership) => membership.componentId,
    ),
  };
  const governed = new Set(
    [...new Set(ofComponents.map(({ id }) => id))].filter((id) => governing([id], former).length > 0),
  );
  const ties = ofComponents
    .filter(({ id }) => governed.has(id))
    .map((membership) => ({
      ...membership,
      releasedVersion: subjects.get(membership.componentId)?.releasedVersion ?? null,
    }));
  if (ties.length > 0) await events.start(removedMemberships, tenant, [{ type: 'TiesCut', ties }]);
}

/** Sees to it that no command of another capability takes a component from under a decision unnoticed. */
@Injectable()
export class GovernanceGuard {
  constructor(store: EventStore) {
    store.beforeCommit(async (events) => {
      const changed = tenantAffected(events);
      if (!changed?.libraryId) return;
      const { organizationId, libraryId } = changed;
      await lockGovernance(events.db, libraryId);
      await inheritScopes(events, { organizationId, libraryId });
      await assertNoDeletedLabelInScope(events, libraryId);
      await recordRemovedMemberships(events, { organizationId, libraryId });
    });
  }
}
