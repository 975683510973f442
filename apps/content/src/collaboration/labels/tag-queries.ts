import { anyId, anyText, sql, type Tables } from '@countersign/database';
import { type Expression, expressionBuilder, type RawBuilder } from 'kysely';
import { labelKey } from './label';
import type { LabelAttachmentTable, LabelTable } from './label.tables';

const attachments = expressionBuilder<
  Tables<typeof LabelAttachmentTable | typeof LabelTable>,
  never
>().selectFrom('label_attachments as attachment');

const attachedLabels = attachments.innerJoin('labels as label', 'label.id', 'attachment.labelId');

/**
 * The subject's label names, in the order in which they were attached.
 * Name the id with its table, as in `eb.ref('tasks.id')`: a bare `id` would be the label's.
 */
export const tagsColumn = (subjectId: Expression<string>): RawBuilder<string[]> =>
  sql`array${attachedLabels
    .select('label.name')
    .where('attachment.subjectId', '=', subjectId)
    .orderBy('attachment.position')}`;

/** A condition: the subject carries at least one label of these names. */
export const hasAnyTag = (subjectId: Expression<string>, names: string[]): RawBuilder<boolean> =>
  sql`${subjectId} in ${attachedLabels
    .select('attachment.subjectId')
    .where('label.nameKey', '=', anyText(names.map(labelKey)))}`;

/** A condition: the subject carries at least one of these labels. */
export const hasAnyLabel = (subjectId: Expression<string>, labelIds: string[]): RawBuilder<boolean> =>
  sql`${subjectId} in ${attachments
    .select('attachment.subjectId')
    .where('attachment.labelId', '=', anyId(labelIds))}`;
