import type { ConflictReason, ConflictRecord, ConflictResolution } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const ConflictTable = defineEntity({
  name: 'Conflict',
  tableName: 'conflicts',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    decisionId: p.uuid(),
    statement: p.text(),
    otherDecisionId: p.uuid(),
    otherStatement: p.text(),
    reasons: p.json<ConflictReason[]>(),
    similarity: p.double().$type<number>().nullable(),
    declaredBy: p.uuid().nullable(),
    status: p.text().$type<ConflictRecord['status']>(),
    resolution: p.text().$type<ConflictResolution>().nullable(),
    resolutionNote: p.text().nullable(),
    resolvedBy: p.uuid().nullable(),
    resolvedAt: instant().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  uniques: [
    {
      name: 'conflicts_pair',
      expression: `create unique index conflicts_pair on conflicts
        (least(decision_id, other_decision_id), greatest(decision_id, other_decision_id))`,
    },
  ],
  indexes: [
    { properties: ['libraryId', 'id'] },
    { properties: ['decisionId'] },
    { properties: ['otherDecisionId'] },
  ],
});
