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
import { create, edit } from './label';
import { findLabelledSubjects, findLabels, labelledSubjectIds, readLabel } from './label.store';
import { labels } from './label.view';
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
    // Deleting waits for the commands that are attaching the label, so its subjects are read afterwards.
    const label = await context.events.change(labels, id, () => [{ type: 'LabelDeleted' }]);
    const subjectIds = await labelledSubjectIds(context.db, id);
    await relabelAll(context, subjectIds, (present) => present.filter((labelId) => labelId !== id));
    return label;
  }

  @Handles(GetLabel)
  get({ id }: GetLabel, { db }: QueryContext): Promise<Label> {
    return readLabel(db, id);
  }

  @Handles(FindLabels)
  find(query: FindLabels, context: QueryContext): Promise<Page<Label>> {
    return findLabels(context, query);
  }

  @Handles(FindLabelledSubjects)
  subjects(query: FindLabelledSubjects, context: QueryContext): Promise<Page<LabelledSubject>> {
    return findLabelledSubjects(context, query);
  }
}
