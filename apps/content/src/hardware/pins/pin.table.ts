import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const PinTable = defineEntity({
  name: 'LibraryPin',
  tableName: 'library_pins',
  properties: {
    componentId: p.uuid().primary(),
    libraryId: p.uuid(),
    isPinned: p.boolean(),
    pinnedById: p.uuid().nullable(),
    pinnedAt: instant(),
  },
  indexes: [{ properties: ['libraryId', 'componentId'] }],
});
