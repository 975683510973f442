import type { LifecyclePhase } from '@countersign/contracts';
import { defineEntity, p } from '@mikro-orm/core';

export const StatusTable = defineEntity({
  name: 'ComponentStatus',
  tableName: 'statuses',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    phase: p.text().$type<LifecyclePhase>(),
    description: p.text().nullable(),
    isDeleted: p.boolean(),
  },
  uniques: [
    { expression: 'create unique index on statuses (library_id, lower(trim(name))) where not is_deleted' },
  ],
});
