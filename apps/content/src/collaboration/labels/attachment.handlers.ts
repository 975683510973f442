import {
  AttachLabels,
  DetachLabels,
  invalid,
  type Label,
  LookUpLabels,
  notFound,
  type SubjectLabels,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { readableKindOf, readableSubjects } from '../references/readable-subjects';
import { labelKey } from './label';
import { ensureLabels, findLabelIds, relabelAll, requireAttaching } from './tagging';

async function labelsOf(subjectIds: string[], context: QueryContext): Promise<SubjectLabels[]> {
  const rows = await context.db.rows<Label & { subjectId: string }>(sql`
    select subject_id, labels.* from label_attachments
    join labels on labels.id = label_id
    join ${readableSubjects(context, 'labels.read')} subject on subject.id = subject_id
    where subject_id = any(${subjectIds}::uuid[]) order by position`);
  const bySubject = Map.groupBy(rows, ({ subjectId }) => subjectId);
  return subjectIds.map((subjectId) => ({ subjectId, labels: bySubject.get(subjectId) ?? [] }));
}

async function checkRequest(request: AttachLabels | DetachLabels, context: CommandContext): Promise<void> {
  const { subjectId, labelIds, names } = request;
  requireAttaching(context, await readableKindOf(subjectId, context));
  if (!labelIds && !names) throw invalid('names', 'or the ids of labels must be given');
  if (!labelIds) return;
  const found = await context.db.rows<{ id: string }>(sql`
    select id from labels where library_id = ${context.libraryId} and id = any(${labelIds}::uuid[]) for key share`);
  const unknown = labelIds.find((id) => !found.some((label) => label.id === id));
  if (unknown) throw notFound('label', unknown);
}

export class AttachmentHandlers {
  @Handles(AttachLabels)
  async attach(request: AttachLabels, context: CommandContext): Promise<SubjectLabels> {
    await checkRequest(request, context);
    const { subjectId, labelIds = [], names = [] } = request;
    const named = await ensureLabels(context, names);
    const added = [...labelIds, ...names.map((name) => named.get(labelKey(name)) as string)];
    await relabelAll(context, [subjectId], (present) => [...present, ...added]);
    return (await labelsOf([subjectId], context))[0] as SubjectLabels;
  }

  @Handles(DetachLabels)
  async detach(request: DetachLabels, context: CommandContext): Promise<SubjectLabels> {
    await checkRequest(request, context);
    const { subjectId, labelIds = [], names = [] } = request;
    const named = await findLabelIds(context.db, context.libraryId, names);
    const removed = new Set([...labelIds, ...named.values()]);
    await relabelAll(context, [subjectId], (present) => present.filter((id) => !removed.has(id)));
    return (await labelsOf([subjectId], context))[0] as SubjectLabels;
  }

  @Handles(LookUpLabels)
  lookUp({ subjectIds }: LookUpLabels, context: QueryContext): Promise<SubjectLabels[]> {
    return labelsOf(subjectIds, context);
  }
}
