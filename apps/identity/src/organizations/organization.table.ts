import type { Plan } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const OrganizationTable = defineEntity({
  name: 'Organization',
  tableName: 'organizations',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    slug: p.text().unique(),
    plan: p.text().$type<Plan>(),
    seatCap: p.integer().nullable(),
    createdAt: instant(),
  },
});
