import { nameConflict } from '@countersign/contracts';
import { anyId, insertAll } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { upsertOrDelete } from '../references/upsert-or-delete';
import * as label from './label';
import { LabelAttachmentTable, LabelTable } from './label.tables';
import * as labelling from './labelling';

export const labels: Aggregate<label.LabelState, label.LabelEvent> = {
  kind: 'label',
  initialState: label.initialState,
  evolve: label.evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['labels'],
  project: (db, streams) =>
    upsertOrDelete(
      db,
      LabelTable,
      streams.map(({ id, state }) => ({ id, state: { ...state, nameKey: label.labelKey(state.name) } })),
    ),
  refusal: (constraint, { name }) =>
    constraint === 'labels_name'
      ? nameConflict(`This library already has a label called ${JSON.stringify(name)}.`)
      : undefined,
};

export const labellings: Aggregate<labelling.Labelling, labelling.Relabelled> = {
  kind: 'labelling',
  initialState: labelling.initialState,
  evolve: labelling.evolve,
  tables: ['label_attachments'],
  async project(db, streams) {
    const subjectIds = streams.map(({ state }) => state.subjectId);
    const rows = streams.flatMap(({ libraryId, state: { subjectId, labelIds } }) =>
      labelIds.map((labelId, position) => ({ subjectId, labelId, libraryId: libraryId as string, position })),
    );
    await db.deleteFrom(LabelAttachmentTable).where('subjectId', '=', anyId(subjectIds)).execute();
    await insertAll(db, LabelAttachmentTable, rows);
  },
};
