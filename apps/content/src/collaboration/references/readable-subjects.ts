import type { Permission } from '@countersign/access';
import { notFound, SUBJECT_KINDS, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, anyText } from '@countersign/database';
import { StreamTable } from '@countersign/event-store';
import type { AliasedExpression } from 'kysely';

/** The kind of a subject in the request's library, once it is known that the caller may read it. */
export async function readableKindOf(subjectId: string, context: QueryContext): Promise<SubjectKind> {
  const subject = await context.db
    .selectFrom(StreamTable)
    .select('kind')
    .where('id', '=', subjectId)
    .where('isGone', '=', false)
    .where('kind', '=', anyText(SUBJECT_KINDS))
    .$narrowType<{ kind: SubjectKind }>()
    .executeTakeFirst();
  if (!subject) throw notFound('subject', subjectId);
  context.require(SUBJECT_READERS[subject.kind]);
  return subject.kind;
}

/** The libraries in which the caller may read a kind, among those that the message reaches. */
export const readableLibraryIds = (kind: SubjectKind, context: QueryContext): string[] =>
  context.libraryIds.filter((libraryId) => context.can(SUBJECT_READERS[kind], libraryId));

/** A subquery of the subjects that the caller may read, in the libraries where `permission` holds. */
export function readableSubjects(
  context: QueryContext,
  permission: Permission,
): AliasedExpression<{ id: string; kind: SubjectKind }, 'subject'> {
  const libraryIdsFor = (kind: SubjectKind): string[] =>
    readableLibraryIds(kind, context).filter((libraryId) => context.can(permission, libraryId));
  return context.db
    .selectFrom(StreamTable)
    .select(['id', 'kind'])
    .where('isGone', '=', false)
    .where((eb) =>
      eb.or(
        SUBJECT_KINDS.map((kind) => eb('kind', '=', kind).and('libraryId', '=', anyId(libraryIdsFor(kind)))),
      ),
    )
    .$narrowType<{ kind: SubjectKind }>()
    .as('subject');
}
