import type { PublicEvent, DecisionStatus, EventName } from '@countersign/contracts';
import { type RowOf, upsert } from '@countersign/database';
import type { Aggregate, AppliedEvent } from '@countersign/event-store';
import { upsertOrDelete } from '../../collaboration/references/upsert-or-delete';
import { decisionSectionOf } from '../wording/decision-section';
import { termsOf } from '../wording/terms';
import { type DecisionEvent, type DecisionState, evolve, importsGainANumber, initialState } from './decision';
import { decisionPayloads } from './decision.store';
import { DecisionTable, DecisionTermsTable, DecisionVersionTable } from './decision.tables';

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

function termsRowOf({ id, statement, rationale }: DecisionState): RowOf<typeof DecisionTermsTable> {
  const section = decisionSectionOf(rationale);
  return { decisionId: id, section, terms: [...termsOf(`${statement} ${section}`)] };
}

export const decisions: Aggregate<DecisionState, DecisionEvent> = {
  kind: 'decision',
  initialState,
  evolve,
  upcasters: [importsGainANumber],
  stateVersion: 2,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['decisions', 'decision_versions', 'decision_terms'],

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
    const accepted = streams.map(({ state }) => state).filter(({ status }) => status === 'ACCEPTED');
    await upsert(db, DecisionTermsTable, accepted.map(termsRowOf));
  },

  toPublicEvents: ({ steps }) => steps.flatMap(publicEventsOf),
  snapshots: decisionPayloads,
};
