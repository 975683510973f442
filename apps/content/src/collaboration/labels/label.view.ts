import { nameConflict } from '@countersign/contracts';
import { jsonb, sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import * as label from './label';
import * as labelling from './labelling';
import { LabelTable } from './label.tables';

export const labels: Aggregate<label.LabelState, label.LabelEvent> = {
  kind: 'label',
  initialState: label.initialState,
  evolve: label.evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['labels'],
  async project(db, streams) {
    const states = streams.map(({ state }) => state);
    const deletedIds = states.filter(({ isDeleted }) => isDeleted).map(({ id }) => id);
    if (deletedIds.length > 0) await db.run(sql`delete from labels where id = any(${deletedIds}::uuid[])`);
    const kept = states.filter(({ isDeleted }) => !isDeleted);
    await upsert(
      db,
      LabelTable,
      kept.map((state) => ({ ...state, nameKey: label.labelKey(state.name) })),
    );
  },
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
      labelIds.map((id, position) => ({
        subject_id: subjectId,
        label_id: id,
        library_id: libraryId,
        position,
      })),
    );
    await db.run(sql`delete from label_attachments where subject_id = any(${subjectIds}::uuid[])`);
    await db.run(sql`
      insert into label_attachments select * from jsonb_populate_recordset(null::label_attachments, ${jsonb(rows)})`);
  },
};
