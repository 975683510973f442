import type { ScopeType } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

/** One row for each component, category or label in a decision's scope. */
export const DecisionScopeTable = defineEntity({
  name: 'DecisionScope',
  tableName: 'decision_scopes',
  properties: {
    decisionId: p.uuid().primary(),
    targetId: p.uuid().primary(),
    type: p.text().$type<ScopeType>(),
    libraryId: p.uuid().index(),
  },
});

/** The categories, labels and assemblies that governed components were taken out of. That can repeat, so there is no key. */
export const RemovedMembershipTable = defineEntity({
  name: 'RemovedMembership',
  tableName: 'cut_ties',
  properties: {
    // Marked only because MikroORM refuses an entity without a key.
    componentId: p.uuid().primary(),
    type: p.text().$type<ScopeType>(),
    targetId: p.uuid(),
    releasedVersion: p.integer().nullable(),
    removedById: p.uuid().nullable(),
    removedAt: instant(),
  },
  indexes: [{ properties: ['componentId'] }],
});
