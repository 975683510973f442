import {
  CreateLibrary,
  DeleteLibrary,
  differences,
  GetLibrary,
  type Library,
  ListLibraries,
  UpdateLibrary,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { canSee } from '../../access/directory/directory';
import { loadDirectory } from '../../access/directory/load-directory';
import { revokeInvitationsInvolving } from '../../access/invitations/invitation';
import { assign, assignmentsIn } from '../../access/members/membership';
import { roles } from '../../access/roles/role.view';
import { createLibrary, libraries } from './library';

export class LibraryHandlers {
  @Handles(CreateLibrary)
  create({ name, slug }: CreateLibrary, { events, caller }: CommandContext): Promise<Library> {
    return createLibrary(events, caller.organizationId, name, slug);
  }

  @Handles(ListLibraries)
  async list(_query: ListLibraries, { db, caller }: QueryContext): Promise<Library[]> {
    const directory = await loadDirectory(db, caller.organizationId, []);
    return directory.libraries.filter(({ id }) => canSee(caller.access, id));
  }

  @Handles(GetLibrary)
  async get({ libraryId }: GetLibrary, { db }: QueryContext): Promise<Library> {
    return (await db.row<Library>(sql`select * from libraries where id = ${libraryId}`)) as Library;
  }

  @Handles(UpdateLibrary)
  update({ libraryId, name, slug }: UpdateLibrary, { events }: CommandContext): Promise<Library> {
    return events.change(libraries, libraryId, (library) => {
      const edits = differences<{ name: string; slug: string }>(library, { name, slug });
      return edits ? [{ type: 'LibraryRenamed', ...edits }] : [];
    });
  }

  /** Not `guarded`: the overrides that this removes leave nobody with more, as nobody can enter the library again. */
  @Handles(DeleteLibrary)
  async delete({ libraryId }: DeleteLibrary, context: CommandContext): Promise<boolean> {
    const { events, db, caller } = context;
    // Someone whom an override keeps from editing a library must not be able to destroy it.
    if (caller.access.libraryRoles[libraryId]) context.require('library.settings.update');

    const directory = await loadDirectory(db, caller.organizationId);
    for (const post of assignmentsIn(directory))
      if (post.libraryId === libraryId) await assign(events, post, null);
    const ownRoles = directory.roles.filter((role) => role.libraryId === libraryId).map(({ id }) => id);
    await events.changeAll(roles, ownRoles, () => [{ type: 'RoleDeleted', migratedToRoleId: null }]);
    await revokeInvitationsInvolving(events, caller.organizationId, libraryId);
    await events.change(libraries, libraryId, () => [{ type: 'LibraryDeleted' }]);
    return true;
  }
}
