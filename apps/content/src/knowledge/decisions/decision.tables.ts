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
    number: p.integer().nullable(),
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

/** What the conflict rules read of a decision that was accepted. Its wording never changes after that. */
export const DecisionTermsTable = defineEntity({
  name: 'DecisionTerms',
  tableName: 'decision_terms',
  properties: {
    decisionId: p.uuid().primary(),
    /** The text under "Decision" in the rationale. */
    section: p.text(),
    /** Of the statement and that section. */
    terms: p.json<string[]>(),
  },
});
