import {
  DismissMember,
  LeaveOrganization,
  type Member,
  notFound,
  RemoveLibraryRole,
  RemoveMember,
  SetLibraryRole,
  SetMemberRole,
  TransferOwnership,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { assign, removeMember } from '../members/membership';
import { assertNotNarrowedKey, findMember } from '../policy/policy';
import { withSafeguards, withSafeguardsAs } from '../policy/with-safeguards';
import { libraryAssignment, organizationAssignment, transferOwnership } from './member-changes';
import { readMember } from './member-list';

export class MemberCommands {
  @Handles(SetMemberRole)
  async setRole(command: SetMemberRole, context: CommandContext): Promise<Member> {
    const { events, tenant } = context;
    const { userId } = command;
    await withSafeguards(context, (before) =>
      assign(events, { ...tenant, userId }, organizationAssignment(before, command, events.now)),
    );
    return readMember(context, userId, events.now);
  }

  @Handles(SetLibraryRole)
  async setLibraryRole(command: SetLibraryRole, context: CommandContext): Promise<Member> {
    const { events, tenant } = context;
    const { userId } = command;
    await withSafeguards(context, (before) =>
      assign(events, { ...tenant, userId }, libraryAssignment(before, command, events.now)),
    );
    return readMember(context, userId, events.now);
  }

  @Handles(RemoveLibraryRole)
  async removeLibraryRole(
    { userId, libraryId }: RemoveLibraryRole,
    context: CommandContext,
  ): Promise<boolean> {
    await withSafeguards(context, (before) => {
      if (!findMember(before, userId).libraries[libraryId]) throw notFound('library_role', userId);
      return assign(context.events, { ...context.tenant, userId }, null);
    });
    return true;
  }

  @Handles(RemoveMember)
  async remove({ userId }: RemoveMember, context: CommandContext): Promise<boolean> {
    await withSafeguards(context, (before) =>
      removeMember(context.events, before.organization.id, userId, findMember(before, userId)),
    );
    return true;
  }

  @Handles(LeaveOrganization)
  leave(_command: LeaveOrganization, context: CommandContext): Promise<boolean> {
    assertNotNarrowedKey(context.caller);
    return this.remove({ userId: context.caller.userId }, context);
  }

  @Handles(DismissMember)
  async dismiss({ organizationId, userId }: DismissMember, { events }: CommandContext): Promise<boolean> {
    await withSafeguardsAs(events, organizationId, null, (before) =>
      removeMember(events, organizationId, userId, findMember(before, userId)),
    );
    return true;
  }

  @Handles(TransferOwnership)
  async transfer(command: TransferOwnership, context: CommandContext): Promise<Member> {
    const { events, caller, tenant } = context;
    const { userId } = command;
    await withSafeguards(context, async (before) => {
      const { newOwner, formerOwner } = transferOwnership(before, caller, command);
      await assign(events, { ...tenant, userId }, newOwner);
      await assign(events, { ...tenant, userId: caller.userId }, formerOwner);
    });
    return readMember(context, userId, events.now);
  }
}
