import { CreateRole, DeleteRole, type Role, UpdateRole } from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { v7 as uuid } from 'uuid';
import { assign } from '../members/membership';
import { findRole } from '../policy/policy';
import { withSafeguards } from '../policy/with-safeguards';
import { presentRole } from '../roles/role';
import { roles } from '../roles/role.view';
import {
  assertOwnOrganization,
  createRole,
  deleteRole,
  editRole,
  libraryOfNewRole,
  reassignHolders,
} from './role-changes';

export class RoleCommands {
  @Handles(CreateRole)
  async create(command: CreateRole, context: CommandContext): Promise<Role> {
    const { events, caller } = context;
    const tenant = {
      id: uuid(),
      organizationId: caller.organizationId,
      libraryId: libraryOfNewRole(command, caller),
    };
    const after = await withSafeguards(context, (before) =>
      events.start(roles, tenant, createRole(before, caller.access, tenant, command)),
    );
    return presentRole(findRole(after, tenant.id), after.roles);
  }

  @Handles(UpdateRole)
  async update(command: UpdateRole, context: CommandContext): Promise<Role> {
    const { events, caller } = context;
    assertOwnOrganization(command.organizationId, caller);
    const after = await withSafeguards(context, (before) =>
      events.change(roles, command.id, () => editRole(before, caller.access, command.id, command)),
    );
    return presentRole(findRole(after, command.id), after.roles);
  }

  @Handles(DeleteRole)
  async delete(command: DeleteRole, context: CommandContext): Promise<boolean> {
    const { events, caller } = context;
    assertOwnOrganization(command.organizationId, caller);
    await withSafeguards(context, async (before) => {
      const deletion = deleteRole(before, caller.access, command);
      for (const { assignment, ...scope } of reassignHolders(before, command, events.now))
        await assign(events, scope, assignment);
      await events.change(roles, command.id, () => deletion);
    });
    return true;
  }
}
