import { nameConflict, notFound } from '@countersign/contracts';
import { type Db, sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { evolve, initialState, type Template, type TemplateEvent } from './template';
import { TemplateTable } from './template.table';

export const templates: Aggregate<Template, TemplateEvent> = {
  kind: 'change_order_template',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['change_order_templates'],
  project: (db, streams) =>
    upsert(
      db,
      TemplateTable,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { name }) => nameConflict(`Another template is named "${name}".`),
};

export const templatesOf = (db: Db, libraryId: string): Promise<Template[]> =>
  db
    .selectFrom(TemplateTable)
    .selectAll()
    .where('libraryId', '=', libraryId)
    .where('isDeleted', '=', sql.lit(false))
    .orderBy('id')
    .execute();

export async function readTemplate(db: Db, libraryId: string, id: string): Promise<Template> {
  const template = (await templatesOf(db, libraryId)).find((candidate) => candidate.id === id);
  if (!template) throw notFound(templates.kind, id);
  return template;
}
