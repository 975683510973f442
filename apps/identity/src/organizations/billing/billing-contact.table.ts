import { defineEntity, p } from '@mikro-orm/core';

export const BillingContactTable = defineEntity({
  name: 'BillingContact',
  tableName: 'billing_contacts',
  properties: { organizationId: p.uuid().primary(), email: p.text() },
});
