import type { LinkType, SubjectKind } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const LinkTable = defineEntity({
  name: 'Link',
  tableName: 'links',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    type: p.text().$type<LinkType>(),
    sourceId: p.uuid(),
    sourceType: p.text().$type<SubjectKind>(),
    targetId: p.uuid(),
    targetType: p.text().$type<SubjectKind>(),
    isDerived: p.boolean(),
    createdAt: instant(),
  },
  uniques: [{ properties: ['sourceId', 'targetId', 'type'] }],
  indexes: [{ properties: ['targetId'] }, { properties: ['libraryId', 'id'] }],
});
