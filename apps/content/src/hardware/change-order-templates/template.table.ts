import type { AttributeDefinition, ChangeOrderType, StagePlan } from '@countersign/contracts';
import { defineEntity, p } from '@mikro-orm/core';

export const TemplateTable = defineEntity({
  name: 'ChangeOrderTemplate',
  tableName: 'change_order_templates',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    description: p.text().nullable(),
    type: p.text().$type<ChangeOrderType>().nullable(),
    stages: p.json<StagePlan[]>(),
    fields: p.json<AttributeDefinition[]>(),
    isDeleted: p.boolean(),
  },
  uniques: [
    {
      expression:
        'create unique index on change_order_templates (library_id, lower(trim(name))) where not is_deleted',
    },
  ],
});
