import type { SubjectKind } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const CommentTable = defineEntity({
  name: 'Comment',
  tableName: 'comments',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    subjectId: p.uuid(),
    subjectKind: p.text().$type<SubjectKind>(),
    body: p.text().nullable(),
    authorId: p.uuid(),
    createdAt: instant(),
    editedAt: instant().nullable(),
    removedAt: instant().nullable(),
    removedById: p.uuid().nullable(),
    removalReason: p.text().nullable(),
  },
  indexes: [{ properties: ['subjectId', 'id'] }],
});
