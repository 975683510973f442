import type { SubjectKind } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { v7 as uuid } from 'uuid';
import { create, labelKey } from './label';
import { lockLabelsByName } from './label.store';
import { labellings, labels } from './label.view';
import { labellingIdOf, relabel } from './labelling';

export interface Tagged {
  id: string;
  /** Undefined leaves the subject's tags as they are. */
  tags?: string[];
}

/** Duro's `labels.create` includes assigning labels to hardware; Hopsule has a key for attaching. */
export function requireAttaching(context: CommandContext, kind: SubjectKind): void {
  const isHardware = kind === 'component' || kind === 'change_order';
  if (!(isHardware && context.can('labels.create'))) context.require('org:tags:attach');
}

/** Makes commands that name labels take turns, so that two cannot both find a name free. */
export const lockLabelNames = ({ db, libraryId }: CommandContext): Promise<void> =>
  db.lock(`label names ${libraryId}`);

/** As `lockLabelsByName`, creating the labels that are missing. */
export async function ensureLabels(context: CommandContext, names: string[]): Promise<Map<string, string>> {
  const { db, events, libraryId, tenant } = context;
  const known = await lockLabelsByName(db, libraryId, names);
  if (names.every((name) => known.has(labelKey(name)))) return known;

  context.require('org:tags:create');
  await lockLabelNames(context);
  const ids = await lockLabelsByName(db, libraryId, names);
  const newStreams = names.flatMap((name) => {
    if (ids.has(labelKey(name))) return [];
    const id = uuid();
    ids.set(labelKey(name), id);
    return [{ ...tenant, id, events: create({ name }) }];
  });
  await events.startAll(labels, newStreams);
  return ids;
}

/** Gives each subject the labels that `choose` wants, from those that it has. Says whether anything changed. */
export async function relabelAll(
  { events, tenant }: CommandContext,
  subjectIds: string[],
  choose: (present: string[], subjectId: string) => string[],
): Promise<boolean> {
  const existing = await events.loadAll(labellings, subjectIds.map(labellingIdOf));
  const present = new Map(existing.map(({ subjectId, labelIds }) => [subjectId, labelIds]));
  const changes = new Map(
    subjectIds.flatMap((subjectId) => {
      const labelIds = present.get(subjectId) ?? [];
      const decided = relabel({ subjectId, labelIds }, choose(labelIds, subjectId));
      return decided.length > 0 ? [[subjectId, decided] as const] : [];
    }),
  );
  await events.changeAll(
    labellings,
    [...changes.keys()].filter((id) => present.has(id)).map(labellingIdOf),
    ({ subjectId }) => changes.get(subjectId) ?? [],
  );
  await events.startAll(
    labellings,
    [...changes]
      .filter(([id]) => !present.has(id))
      .map(([id, decided]) => ({ ...tenant, id: labellingIdOf(id), events: decided })),
  );
  return changes.size > 0;
}

/**
 * Makes each subject's labels exactly the named ones, in a fixed number of statements. The subjects are in the
 * command's library. A change needs the permission to attach, and a new name the permission to create labels.
 */
export async function setTags(context: CommandContext, kind: SubjectKind, subjects: Tagged[]): Promise<void> {
  const wanted = new Map(subjects.flatMap(({ id, tags }) => (tags ? [[id, tags] as const] : [])));
  if (wanted.size === 0) return;
  const ids = await ensureLabels(context, [...wanted.values()].flat());
  const changed = await relabelAll(context, [...wanted.keys()], (_, subjectId) =>
    (wanted.get(subjectId) ?? []).map((name) => ids.get(labelKey(name)) as string),
  );
  if (changed) requireAttaching(context, kind);
}
