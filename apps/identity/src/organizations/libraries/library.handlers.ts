import {
  CreateLibrary,
  DeleteLibrary,
  GetLibrary,
  type Library,
  LibraryExists,
  ListLibraries,
  notFound,
  UpdateLibrary,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { canSee, renameLibrary } from './library';
import { createLibrary, findLibrary, libraries, readLibraries } from './library.view';

export class LibraryHandlers {
  @Handles(CreateLibrary)
  create({ name, slug }: CreateLibrary, { events, caller }: CommandContext): Promise<Library> {
    return createLibrary(events, caller.organizationId, name, slug);
  }

  @Handles(ListLibraries)
  async list(_query: ListLibraries, { db, caller }: QueryContext): Promise<Library[]> {
    return (await readLibraries(db, caller.organizationId)).filter(({ id }) => canSee(caller.access, id));
  }

  @Handles(GetLibrary)
  async get({ libraryId }: GetLibrary, { db }: QueryContext): Promise<Library> {
    const library = await findLibrary(db, libraryId);
    if (!library) throw notFound('library', libraryId);
    return library;
  }

  /** For other services' work that outlasts the request that allowed it. */
  @Handles(LibraryExists)
  async exists({ id }: LibraryExists, { db }: QueryContext): Promise<boolean> {
    return (await findLibrary(db, id)) !== undefined;
  }

  @Handles(UpdateLibrary)
  update(command: UpdateLibrary, { events }: CommandContext): Promise<Library> {
    return events.change(libraries, command.libraryId, (library) => renameLibrary(library, command));
  }

  /** Its roles and invitations go in the same change: their capabilities follow `librariesDeletedIn`. */
  @Handles(DeleteLibrary)
  async delete({ libraryId }: DeleteLibrary, context: CommandContext): Promise<boolean> {
    // Someone whom an override keeps from editing a library must not be able to destroy it.
    if (context.caller.access.libraryRoles[libraryId]) context.require('library.settings.update');
    await context.events.change(libraries, libraryId, () => [{ type: 'LibraryDeleted' }]);
    return true;
  }
}
