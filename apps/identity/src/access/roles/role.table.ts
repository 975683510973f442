import type { SystemRoleKey } from '@countersign/access';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { RoleDefinition } from './role';

export const RoleTable = defineEntity({
  name: 'Role',
  tableName: 'roles',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    systemKey: p.text().$type<SystemRoleKey>().nullable(),
    nameKey: p.text(),
    terms: p.json<Partial<RoleDefinition>>(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  uniques: [
    { name: 'role_names', properties: ['organizationId', 'nameKey'] },
    { properties: ['organizationId', 'systemKey'] },
  ],
});
