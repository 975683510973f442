import { type Db, type Sql, sql } from '@countersign/database';
import { labelKey } from './label';

/** A text array of the subject's label names, in the order in which they were attached. */
export const tagsColumn = (subjectId: Sql): Sql => sql`array(
  select label.name from label_attachments attachment join labels label on label.id = attachment.label_id
  where attachment.subject_id = ${subjectId} order by attachment.position)`;

/** The label names of each of the subjects, in one query. */
export async function tagsOf(db: Db, subjectIds: string[]): Promise<Map<string, string[]>> {
  const rows = await db.rows<{ id: string; tags: string[] }>(sql`
    select id, ${tagsColumn(sql`subject.id`)} as tags from unnest(${subjectIds}::uuid[]) as subject(id)`);
  return new Map(rows.map(({ id, tags }) => [id, tags]));
}

/** A condition: the subject carries at least one label of these names. */
export const hasAnyTag = (subjectId: Sql, names: string[]): Sql => sql`${subjectId} in (
  select attachment.subject_id from label_attachments attachment join labels label on label.id = attachment.label_id
  where label.name_key = any(${names.map(labelKey)}::text[]))`;

/** A condition: the subject carries at least one of these labels. */
export const hasAnyLabel = (subjectId: Sql, labelIds: string[]): Sql =>
  sql`${subjectId} in (select subject_id from label_attachments where label_id = any(${labelIds}::uuid[]))`;
