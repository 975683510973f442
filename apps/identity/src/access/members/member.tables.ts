import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const MemberTable = defineEntity({
  name: 'Member',
  tableName: 'members',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    userId: p.uuid(),
    roleId: p.uuid().nullable(),
    expiresAt: instant().nullable(),
    joinedAt: instant(),
    isPresent: p.boolean(),
  },
  uniques: [{ properties: ['organizationId', 'userId'] }],
  indexes: [{ properties: ['userId'] }, { properties: ['expiresAt'], where: 'expires_at is not null' }],
});

export const LibraryRoleTable = defineEntity({
  name: 'LibraryRole',
  tableName: 'library_roles',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    libraryId: p.uuid(),
    userId: p.uuid(),
    roleId: p.uuid(),
    expiresAt: instant().nullable(),
  },
  uniques: [{ properties: ['organizationId', 'userId', 'libraryId'] }],
  indexes: [{ properties: ['expiresAt'], where: 'expires_at is not null' }],
});
