import type { Library } from '@countersign/contracts';
import { type EventSession, EventStore } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { librariesDeletedIn } from '../../organizations/libraries/library.view';
import { assign } from '../members/membership';
import { assignmentsIn } from '../policy/policy';
import { loadPolicy } from '../policy/policy.view';
import { roles } from '../roles/role.view';

/** Ends the roles that were held in, or defined for, a deleted library. No safeguard applies: nobody can enter it again. */
@Injectable()
export class LibraryRoleCleanup {
  constructor(store: EventStore) {
    store.beforeCommit(async (events) => {
      for (const library of librariesDeletedIn(events)) await this.endRolesIn(events, library);
    });
  }

  private async endRolesIn(events: EventSession, { id: libraryId, organizationId }: Library): Promise<void> {
    const policy = await loadPolicy(events.db, organizationId);
    for (const scope of assignmentsIn(policy))
      if (scope.libraryId === libraryId) await assign(events, scope, null);
    const ownRoles = policy.roles.filter((role) => role.libraryId === libraryId).map(({ id }) => id);
    await events.changeAll(roles, ownRoles, () => [{ type: 'RoleDeleted', migratedToRoleId: null }]);
  }
}
