import {
  CreateLabel,
  DeleteLabel,
  FindLabelledSubjects,
  FindLabels,
  GetLabel,
  type Label,
  type LabelledSubject,
  type Page,
  UpdateLabel,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, paginateSql, sql } from '@countersign/database';
import { readableSubjects } from '../references/readable-subjects';
import { create, edit, labelKey } from './label';
import { LabelTable } from './label.tables';
import { labels } from './label.view';
import { hasAnyLabel } from './tag-queries';
import { lockLabelNames, relabelAll } from './tagging';

export class LabelHandlers {
  @Handles(CreateLabel)
  async create(details: CreateLabel, context: CommandContext): Promise<Label> {
    await lockLabelNames(context);
    return context.events.start(labels, context.tenant, create(details));
  }

  @Handles(UpdateLabel)
  async update({ id, ...wanted }: UpdateLabel, context: CommandContext): Promise<Label> {
    await lockLabelNames(context);
    return context.events.change(labels, id, (label) => edit(label, wanted));
  }

  @Handles(DeleteLabel)
  async delete({ id }: DeleteLabel, context: CommandContext): Promise<Label> {
    // Deleting waits for the commands that are attaching the label, so the carriers are read afterwards.
    const label = await context.events.change(labels, id, () => [{ type: 'LabelDeleted' }]);
    const carriers = await context.db.rows<{ subjectId: string }>(
      sql`select subject_id from label_attachments where label_id = ${id}`,
    );
    await relabelAll(
      context,
      carriers.map(({ subjectId }) => subjectId),
      (present) => present.filter((labelId) => labelId !== id),
    );
    return label;
  }

  @Handles(GetLabel)
  async get({ id }: GetLabel, { db }: QueryContext): Promise<Label> {
    return { ...(await db.em.findOneOrFail(LabelTable, id)) } as Label;
  }

  @Handles(FindLabels)
  find(query: FindLabels, context: QueryContext): Promise<Page<Label>> {
    const where = allOf(
      inLibraries(context.libraryIds),
      query.search && sql`strpos(name_key, ${labelKey(query.search)}) > 0`,
      query.subjectId &&
        sql`id in (
          select label_id from label_attachments
          join ${readableSubjects(context, 'labels.read')} subject on subject.id = subject_id
          where subject_id = ${query.subjectId})`,
    );
    return paginateSql<Label>(context.db, { from: sql`labels`, where }, query);
  }

  @Handles(FindLabelledSubjects)
  subjects(query: FindLabelledSubjects, context: QueryContext): Promise<Page<LabelledSubject>> {
    const from = sql`${readableSubjects(context, 'labels.read')} subject`;
    const where = allOf(hasAnyLabel(sql`subject.id`, [query.id]), query.kind && sql`kind = ${query.kind}`);
    return paginateSql<LabelledSubject>(context.db, { from, where }, query);
  }
}
