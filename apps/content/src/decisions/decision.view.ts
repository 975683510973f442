import { Decision, type DecisionStatus, type EventName, object, toRest } from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { type DecisionEvent, evolve, initialState } from './decision';

export const DecisionView = defineEntity({
  name: 'Decision',
  tableName: 'decisions',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    statement: p.text(),
    rationale: p.text(),
    scopeKey: p.text().nullable(),
    status: p.text().$type<DecisionStatus>(),
    tags: p.json<string[]>(),
    createdBy: p.uuid(),
    createdAt: instant(),
    updatedAt: instant(),
    acceptedAt: instant().nullable(),
    acceptedBy: p.uuid().nullable(),
    acceptanceNote: p.text().nullable(),
  },
});

const ANNOUNCED_AS: Record<DecisionStatus, EventName> = {
  DRAFT: 'decision.created',
  PENDING: 'decision.pending',
  ACCEPTED: 'decision.accepted',
  REJECTED: 'decision.rejected',
  DEPRECATED: 'decision.deprecated',
};

export const decisions: Aggregate<Decision, DecisionEvent> = {
  kind: 'decision',
  initialState,
  evolve,
  tables: ['decisions'],
  project: (db, streams) =>
    upsert(
      db,
      DecisionView,
      streams.map(({ state }) => state),
    ),
  announce: ({ steps }) =>
    steps.map(({ state: { id, status } }) => ({
      type: ANNOUNCED_AS[status],
      data: { decisionId: id, status },
    })),
  snapshots: (_, states) => states.map((state) => toRest(object(Decision), state)),
};
