import { type EventSession, EventStore, type Tenant } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import type { ComponentState } from '../hardware/components/component';
import { components, componentsById } from '../hardware/components/component.view';
import { stillInUse } from '../hardware/components/usage';
import { wasAccepted } from '../knowledge/decisions/decision';
import { decisions } from '../knowledge/decisions/decision.view';
import { labellings, labels } from '../collaboration/labels/label.view';
import { libraryRules } from '../hardware/library-rules/library-rules.view';
import { cutTies, tiesLost } from './cut-ties';
import { governing, type Tie } from './reach';
import { inherit } from './scope';
import { loadScope, lockGovernance, mandatesIn, saveScope, scopes } from './scope.view';
import { terrainAround } from './terrain';

const rearranged = (events: EventSession): (Tenant & { before: ComponentState; state: ComponentState })[] =>
  events
    .appendedTo(components)
    .filter(
      ({ before, state, steps }) =>
        steps.some(({ event }) => event.type === 'BomSet') ||
        (before.version > 0 && (state.isDeleted || state.categoryId !== before.categoryId)),
    );

/** Where a command may have brought a component under a decision, or taken it out. Most do not, and need not queue. */
function placeAffected(events: EventSession): Tenant | undefined {
  const kinds = [scopes, libraryRules, labels, labellings].map(({ kind }) => kind);
  return (
    events.appended.find(({ kind }) => kinds.includes(kind)) ??
    events.appendedTo(decisions).find(({ state }) => wasAccepted(state)) ??
    rearranged(events)[0]
  );
}

async function handScopesOn(events: EventSession, tenant: Tenant): Promise<void> {
  for (const { event, streamId } of events.appendedTo(decisions).flatMap(({ steps }) => steps)) {
    if (event.type !== 'DecisionSuperseded') continue;
    const scope = await loadScope(events, event.successorId);
    await saveScope(events, tenant, scope, inherit(scope, await loadScope(events, streamId)));
  }
}

async function keepLabelsInScope(events: EventSession, libraryId: string): Promise<void> {
  for (const { state: label } of events.appendedTo(labels).filter(({ state }) => state.isDeleted)) {
    if ((await mandatesIn(events.db, [libraryId])).some(({ id }) => id === label.id))
      throw stillInUse(
        `An accepted decision is scoped to the label "${label.name}"; change its scope first.`,
      );
  }
}

function tiesCutIn(events: EventSession): Tie[] {
  const detached = events
    .appendedTo(labellings)
    .flatMap(({ steps }) => steps)
    .flatMap(({ event }) =>
      event.detached.map((id): Tie => ({ componentId: event.subjectId, type: 'label', id })),
    );
  const edited = rearranged(events).filter(({ before }) => before.version > 0);
  return [...detached, ...edited.flatMap(({ before, state }) => tiesLost(before, state))];
}

async function recordCutTies(events: EventSession, tenant: Tenant): Promise<void> {
  const cut = tiesCutIn(events);
  if (cut.length === 0) return;
  const subjects = await componentsById(
    events.db,
    cut.map(({ componentId }) => componentId),
  );
  const ofComponents = cut.filter(({ componentId }) => subjects.has(componentId));
  const ends = ofComponents.flatMap(({ type, id, componentId }) => (type === 'component' ? id : componentId));
  const terrain = await terrainAround(events.db, tenant.libraryId as string, [...new Set(ends)]);

  // One command can cut several ties of one chain, so each is judged with the others still in place.
  const former = {
    ...terrain,
    tiesOf: Map.groupBy([...terrain.tiesOf.values(), ofComponents].flat(), (tie) => tie.componentId),
  };
  const governed = new Set(
    [...new Set(ofComponents.map(({ id }) => id))].filter((id) => governing([id], former).length > 0),
  );
  const ties = ofComponents
    .filter(({ id }) => governed.has(id))
    .map((tie) => ({ ...tie, releasedVersion: subjects.get(tie.componentId)?.releasedVersion ?? null }));
  if (ties.length > 0) await events.start(cutTies, tenant, [{ type: 'TiesCut', ties }]);
}

/** Sees to it that no command of another capability takes a component from under a decision unnoticed. */
@Injectable()
export class GovernanceWatch {
  constructor(store: EventStore) {
    store.beforeCommit(async (events) => {
      const changed = placeAffected(events);
      if (!changed?.libraryId) return;
      const { organizationId, libraryId } = changed;
      await lockGovernance(events.db, libraryId);
      await handScopesOn(events, { organizationId, libraryId });
      await keepLabelsInScope(events, libraryId);
      await recordCutTies(events, { organizationId, libraryId });
    });
  }
}
