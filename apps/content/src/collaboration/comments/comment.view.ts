import type { SubjectKind } from '@countersign/contracts';
import { instant, sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { type CommentEvent, type CommentState, evolve, initialState } from './comment';

export const CommentView = defineEntity({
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
});

export const comments: Aggregate<CommentState, CommentEvent> = {
  kind: 'comment',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['comments'],
  async project(db, streams) {
    const { kept = [], deleted } = Object.groupBy(
      streams.map(({ state }) => state),
      ({ isDeleted }) => (isDeleted ? 'deleted' : 'kept'),
    );
    if (deleted)
      await db.run(sql`delete from comments where id = any(${deleted.map(({ id }) => id)}::uuid[])`);
    await upsert(db, CommentView, kept);
  },
};
