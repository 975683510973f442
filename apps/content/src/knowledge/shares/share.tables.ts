import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const ShareTable = defineEntity({
  name: 'Share',
  tableName: 'shares',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    capsuleId: p.uuid(),
    note: p.text(),
    expiresAt: instant(),
    revokedAt: instant().nullable(),
    createdBy: p.uuid(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  indexes: [{ properties: ['libraryId', 'id'] }],
});

/** Credentials stay out of the log, so this is no read model, and a rebuild leaves it alone. */
export const ShareTokenTable = defineEntity({
  name: 'ShareToken',
  tableName: 'share_tokens',
  properties: { digest: p.text().primary(), shareId: p.uuid() },
});
