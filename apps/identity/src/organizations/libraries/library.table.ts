import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const LibraryTable = defineEntity({
  name: 'Library',
  tableName: 'libraries',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    name: p.text(),
    slug: p.text(),
    createdAt: instant(),
  },
  uniques: [{ properties: ['organizationId', 'slug'] }],
});
