import {
  type Caller,
  CreateRole,
  DeleteRole,
  differences,
  errorCode,
  forbidden,
  invalid,
  notFound,
  type Role,
  UpdateRole,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import type { EventSession } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import {
  assertAssignable,
  canSee,
  type Directory,
  findRole,
  findVisibleRole,
  isInForce,
} from '../directory/directory';
import { guarded } from '../directory/guarded';
import { revokeInvitationsInvolving } from '../invitations/invitation';
import { assign, assignmentsIn } from '../members/membership';
import {
  assertEditable,
  assertLicensed,
  assertWithinAuthor,
  termsOfNewRole,
  wantedTerms,
  withRole,
} from './defining';
import { initialState, presentRole, termsOf } from './role';
import { roles } from './role.view';

const roleInUse = errorCode(
  'ROLE_IN_USE',
  422,
  'The role has holders, and no role was named for them to move to.',
);

function assertOwn(organizationId: string | undefined, caller: Caller): void {
  if (organizationId && organizationId !== caller.organizationId)
    throw notFound('organization', organizationId);
}

function libraryOfNewRole({ type, extId }: CreateRole, caller: Caller): string | null {
  if (type !== 'LIBRARY') {
    assertOwn(extId, caller);
    return null;
  }
  if (!extId) throw invalid('extId', 'must name the library of a LIBRARY role');
  if (!caller.libraryIds.includes(extId) || !canSee(caller.access, extId)) throw notFound('library', extId);
  return extId;
}

async function moveHolders(
  events: EventSession,
  directory: Directory,
  { id, migrateToRoleId }: DeleteRole,
): Promise<void> {
  if (migrateToRoleId === id) throw invalid('migrateToRoleId', 'must name another role');
  if (migrateToRoleId) findRole(directory, migrateToRoleId);
  for (const { assignment, ...post } of assignmentsIn(directory)) {
    if (assignment.roleId !== id || !isInForce(assignment, events.now)) continue;
    if (!migrateToRoleId) {
      throw roleInUse(
        'People hold this role: name one for them to move to, in migrateToRoleId or ?reassign_to=.',
      );
    }
    assertAssignable(directory, migrateToRoleId, post.libraryId, 'migrateToRoleId');
    await assign(events, post, { roleId: migrateToRoleId, expiresAt: assignment.expiresAt });
  }
}

export class RoleCommands {
  @Handles(CreateRole)
  async create(command: CreateRole, context: CommandContext): Promise<Role> {
    const { events, caller } = context;
    const tenant = {
      id: uuid(),
      organizationId: caller.organizationId,
      libraryId: libraryOfNewRole(command, caller),
    };
    const after = await guarded(context, (before) => {
      assertLicensed(before);
      const terms = termsOfNewRole(command, before, caller.access);
      assertWithinAuthor(
        caller.access,
        before,
        withRole(before, { ...initialState, ...tenant, terms }),
        tenant.id,
      );
      return events.start(roles, tenant, [{ type: 'RoleCreated', ...terms }]);
    });
    return presentRole(findRole(after, tenant.id), after.roles);
  }

  @Handles(UpdateRole)
  async update(command: UpdateRole, context: CommandContext): Promise<Role> {
    const { events, caller } = context;
    assertOwn(command.organizationId, caller);
    const after = await guarded(context, (before) =>
      events.change(roles, command.id, (role) => {
        assertEditable(findVisibleRole(before, role.id, caller.access));
        assertLicensed(before);
        const edits = differences(termsOf(role), wantedTerms(command));
        const edited = { ...role, terms: { ...role.terms, ...edits } };
        assertWithinAuthor(caller.access, before, withRole(before, edited), role.id);
        return edits ? [{ type: 'RoleEdited', ...edits }] : [];
      }),
    );
    return presentRole(findRole(after, command.id), after.roles);
  }

  @Handles(DeleteRole)
  async delete(command: DeleteRole, context: CommandContext): Promise<boolean> {
    const { events, caller } = context;
    const { id, organizationId, migrateToRoleId = null } = command;
    assertOwn(organizationId, caller);
    await guarded(context, async (before) => {
      const role = findVisibleRole(before, id, caller.access);
      if (role.systemKey) throw forbidden(`${termsOf(role).name} is a system role, and cannot be deleted.`);
      assertLicensed(before);
      await moveHolders(events, before, command);
      await revokeInvitationsInvolving(events, caller.organizationId, id);
      await events.change(roles, id, () => [{ type: 'RoleDeleted', migratedToRoleId: migrateToRoleId }]);
    });
    return true;
  }
}
