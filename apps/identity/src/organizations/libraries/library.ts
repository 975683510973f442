import { type Library, nameConflict } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { v7 as uuid } from 'uuid';
import { deleteRows } from '../../access/directory/delete-rows';

type LibraryEvent =
  | { type: 'LibraryCreated'; name: string; slug: string }
  | { type: 'LibraryRenamed'; name?: string; slug?: string }
  | { type: 'LibraryDeleted' };

export const LibraryView = defineEntity({
  name: 'Library',
  tableName: 'libraries',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    name: p.text(),
    slug: p.text(),
    createdAt: instant(),
  },
});

export const libraries: Aggregate<Library & { isDeleted: boolean }, LibraryEvent> = {
  kind: 'library',
  initialState: { id: '', organizationId: '', name: '', slug: '', createdAt: '', isDeleted: false },
  evolve: (library, { type, ...fields }, { streamId, organizationId, occurredAt }) => ({
    ...library,
    ...fields,
    id: streamId,
    organizationId,
    createdAt: library.createdAt || occurredAt,
    isDeleted: type === 'LibraryDeleted',
  }),
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['libraries'],
  async project(db, streams) {
    const states = streams.map(({ state }) => state);
    await deleteRows(
      db,
      'libraries',
      states.filter(({ isDeleted }) => isDeleted),
    );
    await upsert(
      db,
      LibraryView,
      states.filter(({ isDeleted }) => !isDeleted),
    );
  },
  refusal: (_, { slug }) => nameConflict(`A library already has the slug "${slug}".`),
};

export function createLibrary(
  events: EventSession,
  organizationId: string,
  name: string,
  slug: string,
): Promise<Library> {
  const id = uuid();
  return events.start(libraries, { id, organizationId, libraryId: id }, [
    { type: 'LibraryCreated', name, slug },
  ]);
}
