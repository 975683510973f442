import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const MemoryTable = defineEntity({
  name: 'Memory',
  tableName: 'memories',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    content: p.text(),
    version: p.integer(),
    relatedDecisionIds: p.json<string[]>(),
    createdByUserId: p.uuid(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  indexes: [
    { properties: ['libraryId', 'id'] },
    {
      name: 'memories_search',
      expression: `create index memories_search on memories using gin (search_document(left(content, 200), content))`,
    },
  ],
});

export const MemoryRevisionTable = defineEntity({
  name: 'MemoryRevision',
  tableName: 'memory_revisions',
  properties: {
    memoryId: p.uuid().primary(),
    version: p.integer().primary(),
    content: p.text().nullable(),
    relatedDecisionIds: p.json<string[]>(),
    createdByUserId: p.uuid(),
    createdAt: instant(),
  },
});
