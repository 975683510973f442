import type {
  FindLabelledSubjects,
  FindLabels,
  Label,
  LabelledSubject,
  Page,
  SubjectLabels,
} from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, anyText, type Db, paginate } from '@countersign/database';
import { readableSubjects } from '../references/readable-subjects';
import { labelKey } from './label';
import { LabelAttachmentTable, LabelTable } from './label.tables';
import { hasAnyLabel } from './tag-queries';

export function readLabel(db: Db, id: string): Promise<Label> {
  return db.selectFrom(LabelTable).selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

export function findLabels(context: QueryContext, query: FindLabels): Promise<Page<Label>> {
  const { db, libraryIds } = context;
  const { search, subjectId } = query;
  let found = db.selectFrom(LabelTable).selectAll().where('libraryId', '=', anyId(libraryIds));
  if (search)
    found = found.where((eb) => eb.fn<number>('strpos', ['nameKey', eb.val(labelKey(search))]), '>', 0);
  if (subjectId) {
    const attached = db
      .selectFrom(LabelAttachmentTable)
      .innerJoin(readableSubjects(context, 'labels.read'), 'subject.id', 'subjectId')
      .select('labelId')
      .where('subjectId', '=', subjectId);
    found = found.where('id', 'in', attached);
  }
  return paginate(db, found, query);
}

/** The library's labels of these names, by key. The lock holds off their deletion until the command ends. */
export async function lockLabelsByName(
  db: Db,
  libraryId: string,
  names: string[],
): Promise<Map<string, string>> {
  const rows = await db
    .selectFrom(LabelTable)
    .select(['id', 'nameKey'])
    .where('libraryId', '=', libraryId)
    .where('nameKey', '=', anyText([...new Set(names.map(labelKey))]))
    .forKeyShare()
    .execute();
  return new Map(rows.map(({ id, nameKey }) => [nameKey, id]));
}

/** Those of the ids that name labels of the library, under the same lock. */
export async function lockLabelsById(db: Db, libraryId: string, ids: string[]): Promise<Set<string>> {
  const rows = await db
    .selectFrom(LabelTable)
    .select('id')
    .where('libraryId', '=', libraryId)
    .where('id', '=', anyId(ids))
    .forKeyShare()
    .execute();
  return new Set(rows.map(({ id }) => id));
}

/** One answer for each subject, in order. A subject that the caller may not read has no labels. */
export async function labelsOf(subjectIds: string[], context: QueryContext): Promise<SubjectLabels[]> {
  const rows = await context.db
    .selectFrom(LabelAttachmentTable, LabelTable)
    .innerJoin('labels', 'labels.id', 'labelId')
    .innerJoin(readableSubjects(context, 'labels.read'), 'subject.id', 'subjectId')
    .select('subjectId')
    .selectAll('labels')
    .where('subjectId', '=', anyId(subjectIds))
    .orderBy('position')
    .execute();
  const bySubject = Map.groupBy(rows, ({ subjectId }) => subjectId);
  return subjectIds.map((subjectId) => ({ subjectId, labels: bySubject.get(subjectId) ?? [] }));
}

/** Every subject that carries a label, whoever may read it. */
export async function labelledSubjectIds(db: Db, labelId: string): Promise<string[]> {
  const rows = await db
    .selectFrom(LabelAttachmentTable)
    .select('subjectId')
    .where('labelId', '=', labelId)
    .execute();
  return rows.map(({ subjectId }) => subjectId);
}

export function findLabelledSubjects(
  context: QueryContext,
  query: FindLabelledSubjects,
): Promise<Page<LabelledSubject>> {
  let found = context.db
    .tables(LabelAttachmentTable)
    .selectFrom(readableSubjects(context, 'labels.read'))
    .selectAll()
    .where((eb) => hasAnyLabel(eb.ref('subject.id'), [query.id]));
  if (query.kind) found = found.where('kind', '=', query.kind);
  return paginate(context.db, found, query);
}
