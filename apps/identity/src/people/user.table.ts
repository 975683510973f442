import { defineEntity, p } from '@mikro-orm/core';

export const UserTable = defineEntity({
  name: 'User',
  tableName: 'users',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    email: p.text(),
    passwordHash: p.text().nullable(),
    isVerified: p.boolean(),
  },
  indexes: [{ name: 'users_lower_idx', expression: 'create index on users (lower(email))' }],
});
