import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const PasswordFailureTable = defineEntity({
  name: 'PasswordFailure',
  tableName: 'password_failures',
  properties: {
    /** A keyed digest, so that the table holds no address. */
    id: p.text().primary(),
    failures: p.integer(),
    endsAt: instant().index(),
  },
});
