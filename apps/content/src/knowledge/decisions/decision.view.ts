import type { PublicEvent, DecisionStatus, EventName } from '@countersign/contracts';
import { upsert } from '@countersign/database';
import type { Aggregate, AppliedEvent } from '@countersign/event-store';
import { upsertOrDelete } from '../../collaboration/references/upsert-or-delete';
import { type DecisionEvent, type DecisionState, evolve, initialState } from './decision';
import { decisionPayloads } from './decision.store';
import { DecisionTable, DecisionVersionTable } from './decision.tables';

const PUBLISHED_AS: Record<DecisionStatus, EventName> = {
  DRAFT: 'decision.created',
  PENDING: 'decision.pending',
  ACCEPTED: 'decision.accepted',
  REJECTED: 'decision.rejected',
  DEPRECATED: 'decision.deprecated',
};

function publicEventsOf({
  event,
  state: { id, status },
}: AppliedEvent<DecisionState, DecisionEvent>): PublicEvent[] {
  const reached = new Set<DecisionStatus>();
  if (event.type === 'DecisionDrafted' || event.type === 'DecisionImported') reached.add('DRAFT');
  if ('status' in event) reached.add(event.status);
  return [...reached].map((each) => ({ type: PUBLISHED_AS[each], data: { decisionId: id, status } }));
}

export const decisions: Aggregate<DecisionState, DecisionEvent> = {
  kind: 'decision',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['decisions', 'decision_versions'],

  async project(db, streams) {
    const versions = streams
      .flatMap(({ steps }) => steps)
      .filter(({ event }) => 'wording' in event)
      .map(({ state, actorId, occurredAt }) => ({
        ...state,
        decisionId: state.id,
        createdBy: actorId,
        createdAt: state.version === 1 ? state.createdAt : occurredAt,
      }));
    await upsert(db, DecisionVersionTable, versions);
    await upsertOrDelete(db, DecisionTable, streams);
  },

  toPublicEvents: ({ steps }) => steps.flatMap(publicEventsOf),
  snapshots: decisionPayloads,
};
