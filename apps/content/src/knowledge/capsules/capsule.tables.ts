import type { CapsuleStatus } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { CapsuleContent } from './capsule';

export const CapsuleTable = defineEntity({
  name: 'Capsule',
  tableName: 'capsules',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    description: p.text(),
    status: p.text().$type<CapsuleStatus>(),
    isActive: p.boolean(),
    decisionIds: p.json<string[]>(),
    memoryIds: p.json<string[]>(),
    frozenAt: instant().nullable(),
    supersededById: p.uuid().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  uniques: [{ properties: ['libraryId'], where: 'is_active' }],
  indexes: [
    { properties: ['libraryId', 'id'] },
    {
      name: 'capsules_search',
      expression: `create index capsules_search on capsules using gin (search_document(name, description))`,
    },
  ],
});

/** The copy of its members that a capsule took when it was frozen. */
export const CapsuleContentTable = defineEntity({
  name: 'CapsuleContent',
  tableName: 'capsule_contents',
  properties: {
    id: p.uuid().primary(),
    decisions: p.json<CapsuleContent['decisions']>(),
    memories: p.json<CapsuleContent['memories']>(),
  },
});
