import type { LibraryFeatures, ReviewPolicy } from '@countersign/contracts';
import { defineEntity, p } from '@mikro-orm/core';

export const LibraryRulesTable = defineEntity({
  name: 'LibraryRules',
  tableName: 'library_rules',
  properties: {
    libraryId: p.uuid().primary(),
    features: p.json<LibraryFeatures>(),
    policy: p.json<ReviewPolicy>(),
  },
});
