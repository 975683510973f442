import type { DecisionStatus } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const DecisionTable = defineEntity({
  name: 'Decision',
  tableName: 'decisions',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    statement: p.text(),
    rationale: p.text(),
    scopeKey: p.text().nullable(),
    status: p.text().$type<DecisionStatus>(),
    version: p.integer(),
    supersedesIds: p.json<string[]>(),
    supersededById: p.uuid().nullable(),
    sourceKey: p.text().nullable(),
    createdBy: p.uuid().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
    acceptedAt: instant().nullable(),
    acceptedBy: p.uuid().nullable(),
    acceptanceNote: p.text().nullable(),
    statusNote: p.text().nullable(),
  },
  indexes: [
    { properties: ['libraryId', 'id'] },
    {
      name: 'decisions_search',
      expression: `create index decisions_search on decisions using gin (search_document(statement, rationale))`,
    },
    // The two ways in which the conflict detector finds candidates.
    {
      name: 'decisions_accepted_words',
      expression: `create index decisions_accepted_words on decisions
        using gin (tsvector_to_array(to_tsvector('english', statement))) where status = 'ACCEPTED'`,
    },
    {
      name: 'decisions_accepted_scope',
      expression: `create index decisions_accepted_scope on decisions
        (library_id, lower(scope_key)) where status = 'ACCEPTED'`,
    },
  ],
});

export const DecisionVersionTable = defineEntity({
  name: 'DecisionVersion',
  tableName: 'decision_versions',
  properties: {
    decisionId: p.uuid().primary(),
    version: p.integer().primary(),
    statement: p.text(),
    rationale: p.text(),
    scopeKey: p.text().nullable(),
    createdBy: p.uuid().nullable(),
    createdAt: instant(),
  },
});
