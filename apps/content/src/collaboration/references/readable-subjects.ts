import type { Permission } from '@countersign/access';
import { notFound, SUBJECT_KINDS, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { sql, type Sql } from '@countersign/database';

/** The kind of a subject in the request's library, once it is known that the caller may read it. */
export async function readableKindOf(subjectId: string, context: QueryContext): Promise<SubjectKind> {
  const subject = await context.db.row<{ kind: SubjectKind }>(
    sql`select kind from streams where id = ${subjectId} and not is_gone`,
  );
  if (!subject) throw notFound('subject', subjectId);
  context.require(SUBJECT_READERS[subject.kind]);
  return subject.kind;
}

/** A subquery of the subjects (`id`, `kind`) that the caller may read, in the libraries where `permission` holds. */
export function readableSubjects(context: QueryContext, permission: Permission): Sql {
  const libraryIds = context.libraryIds.filter((libraryId) => context.can(permission, libraryId));
  const perKind = SUBJECT_KINDS.map((kind) => {
    const readable = libraryIds.filter((libraryId) => context.can(SUBJECT_READERS[kind], libraryId));
    return sql`kind = ${kind} and library_id = any(${readable}::uuid[])`;
  });
  return sql`(select id, kind from streams where not is_gone and (${sql.join(perKind, sql` or `)}))`;
}
