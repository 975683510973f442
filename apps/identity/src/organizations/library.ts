import { type Library, nameConflict } from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';

type LibraryEvent = { type: 'LibraryCreated'; name: string; slug: string };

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

export const libraries: Aggregate<Library, LibraryEvent> = {
  kind: 'library',
  initialState: { id: '', organizationId: '', name: '', slug: '', createdAt: '' },
  evolve: (_, { name, slug }, { streamId, organizationId, occurredAt }) => ({
    id: streamId,
    organizationId,
    name,
    slug,
    createdAt: occurredAt,
  }),
  tables: ['libraries'],
  project: (db, streams) =>
    upsert(
      db,
      LibraryView,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { slug }) => nameConflict(`A library already has the slug "${slug}".`),
};
