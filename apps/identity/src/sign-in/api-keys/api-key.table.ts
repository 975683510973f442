import type { Permission, View } from '@countersign/access';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const ApiKeyTable = defineEntity({
  name: 'ApiKey',
  tableName: 'api_keys',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    userId: p.uuid(),
    name: p.text(),
    permissions: p.json<Permission[]>().nullable(),
    view: p.text().$type<View>().default('working'),
    createdAt: instant(),
    expiresAt: instant().nullable(),
    revokedAt: instant().nullable(),
  },
  indexes: [{ properties: ['organizationId', 'id'] }],
});
