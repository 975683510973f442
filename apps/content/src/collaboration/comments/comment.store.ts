import { type FindComments, LATEST_COMMENTS, notFound, type Page } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, type Db, paginate } from '@countersign/database';
import { readableSubjects } from '../references/readable-subjects';
import type { CommentRecord } from './comment';
import { CommentTable } from './comment.table';

export function readComment(db: Db, id: string): Promise<CommentRecord> {
  return db
    .selectFrom(CommentTable)
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('comment', id));
}

export function findComments(db: Db, query: FindComments): Promise<Page<CommentRecord>> {
  return paginate(
    db,
    db.selectFrom(CommentTable).selectAll().where('subjectId', '=', query.subjectId),
    query,
  );
}

/** The latest comments on the subjects that the caller may read, oldest first. `total` counts all on that subject. */
export function latestComments(
  context: QueryContext,
  subjectIds: string[],
): Promise<(CommentRecord & { total: number })[]> {
  return context.db
    .tables(CommentTable)
    .selectFrom(readableSubjects(context, 'comments.read'))
    .crossJoinLateral((eb) =>
      eb
        .selectFrom('comments')
        .selectAll('comments')
        .select(eb.fn.countAll<number>().over().as('total'))
        .whereRef('comments.subjectId', '=', 'subject.id')
        .orderBy('comments.id', 'desc')
        .limit(LATEST_COMMENTS)
        .as('latest'),
    )
    .selectAll('latest')
    .where('subject.id', '=', anyId(subjectIds))
    .orderBy('latest.id')
    .execute();
}
