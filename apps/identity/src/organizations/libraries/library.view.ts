import { type Library, nameConflict } from '@countersign/contracts';
import { anyId, type Db, upsert } from '@countersign/database';
import { type Aggregate, type EventSession, EventTable } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { evolve, initialState, type LibraryEvent, type LibraryState } from './library';
import { LibraryTable } from './library.table';

export const libraries: Aggregate<LibraryState, LibraryEvent> = {
  kind: 'library',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: [LibraryTable.tableName],
  async project(db, streams) {
    const states = streams.map(({ state }) => state);
    // A deleted library keeps no row, so that its slug is free again.
    const deleted = states.filter(({ isDeleted }) => isDeleted).map(({ id }) => id);
    if (deleted.length > 0) await db.deleteFrom(LibraryTable).where('id', '=', anyId(deleted)).execute();
    await upsert(
      db,
      LibraryTable,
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

/** The libraries that this transaction has deleted. */
export const librariesDeletedIn = (events: EventSession): LibraryState[] =>
  events
    .appendedTo(libraries)
    .map(({ state }) => state)
    .filter(({ isDeleted }) => isDeleted);

export function findLibrary(db: Db, id: string): Promise<Library | undefined> {
  return db.selectFrom(LibraryTable).selectAll().where('id', '=', id).executeTakeFirst();
}

export function readLibraries(db: Db, organizationId: string): Promise<Library[]> {
  return db
    .selectFrom(LibraryTable)
    .selectAll()
    .where('organizationId', '=', organizationId)
    .orderBy('id')
    .execute();
}

/** From the log, so deleted libraries are among them. */
export async function everyLibraryId(db: Db, organizationId: string): Promise<string[]> {
  const rows = await db
    .selectFrom(EventTable)
    .select('streamId')
    .distinct()
    .where('organizationId', '=', organizationId)
    .where('kind', '=', libraries.kind)
    .execute();
  return rows.map(({ streamId }) => streamId);
}
