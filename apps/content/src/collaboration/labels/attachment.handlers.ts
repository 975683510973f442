import {
  AttachLabels,
  DetachLabels,
  invalid,
  LookUpLabels,
  notFound,
  type SubjectLabels,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { readableKindOf } from '../references/readable-subjects';
import { labelKey } from './label';
import { labelsOf, lockLabelsById, lockLabelsByName } from './label.store';
import { ensureLabels, relabelAll, requireAttaching } from './tagging';

async function checkRequest(request: AttachLabels | DetachLabels, context: CommandContext): Promise<void> {
  const { subjectId, labelIds, names } = request;
  requireAttaching(context, await readableKindOf(subjectId, context));
  if (!labelIds && !names) throw invalid('names', 'or the ids of labels must be given');
  if (!labelIds) return;
  const found = await lockLabelsById(context.db, context.libraryId, labelIds);
  const unknown = labelIds.find((id) => !found.has(id));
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
    const named = await lockLabelsByName(context.db, context.libraryId, names);
    const removed = new Set([...labelIds, ...named.values()]);
    await relabelAll(context, [subjectId], (present) => present.filter((id) => !removed.has(id)));
    return (await labelsOf([subjectId], context))[0] as SubjectLabels;
  }

  @Handles(LookUpLabels)
  lookUp({ subjectIds }: LookUpLabels, context: QueryContext): Promise<SubjectLabels[]> {
    return labelsOf(subjectIds, context);
  }
}
