import { actsAsOwner, type SystemRoleKey } from '@countersign/access';
import {
  DismissMember,
  forbidden,
  invalid,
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
import { assertWholeCredential } from '../../sign-in/credentials/credential';
import {
  assertAssignable,
  assertFuture,
  type Directory,
  findMember,
  isInForce,
} from '../directory/directory';
import { guarded, guardedAs } from '../directory/guarded';
import { assign, dismiss } from './membership';
import { readMember } from './read-members';

const systemRoleId = ({ roles }: Directory, key: SystemRoleKey): string =>
  roles.find(({ systemKey }) => systemKey === key)?.id as string;

export class MemberCommands {
  @Handles(SetMemberRole)
  async setRole(command: SetMemberRole, context: CommandContext): Promise<Member> {
    const { events, tenant } = context;
    const { userId, expiresAt = null } = command;
    if (command.roleId === undefined && !expiresAt) throw invalid('roleId', 'is required');
    assertFuture('expiresAt', command.expiresAt, events.now);
    await guarded(context, (before) => {
      const { role: held } = findMember(before, userId);
      const roleId =
        command.roleId === undefined && held && isInForce(held, events.now) ? held.roleId : command.roleId;
      if (roleId) assertAssignable(before, roleId, null, 'roleId');
      else if (expiresAt) throw invalid('expiresAt', 'needs a role to apply to');
      return assign(events, { ...tenant, userId }, roleId ? { roleId, expiresAt } : null);
    });
    return readMember(context, userId, events.now);
  }

  @Handles(SetLibraryRole)
  async setLibraryRole(
    { userId, libraryId, roleId, expiresAt }: SetLibraryRole,
    context: CommandContext,
  ): Promise<Member> {
    const { events, tenant } = context;
    assertFuture('expiresAt', expiresAt, events.now);
    await guarded(context, (before) => {
      findMember(before, userId);
      assertAssignable(before, roleId, libraryId, 'roleId');
      return assign(events, { ...tenant, userId }, { roleId, expiresAt: expiresAt ?? null });
    });
    return readMember(context, userId, events.now);
  }

  @Handles(RemoveLibraryRole)
  async removeLibraryRole(
    { userId, libraryId }: RemoveLibraryRole,
    context: CommandContext,
  ): Promise<boolean> {
    await guarded(context, (before) => {
      if (!findMember(before, userId).libraries[libraryId]) throw notFound('library_role', userId);
      return assign(context.events, { ...context.tenant, userId }, null);
    });
    return true;
  }

  @Handles(RemoveMember)
  async remove({ userId }: RemoveMember, context: CommandContext): Promise<boolean> {
    await guarded(context, (before) => dismiss(context.events, before, userId));
    return true;
  }

  @Handles(LeaveOrganization)
  leave(_command: LeaveOrganization, context: CommandContext): Promise<boolean> {
    assertWholeCredential(context.caller);
    return this.remove({ userId: context.caller.userId }, context);
  }

  @Handles(DismissMember)
  async dismiss({ organizationId, userId }: DismissMember, { events }: CommandContext): Promise<boolean> {
    await guardedAs(events, organizationId, null, (before) => dismiss(events, before, userId));
    return true;
  }

  @Handles(TransferOwnership)
  async transfer({ userId, formerOwnerRoleId }: TransferOwnership, context: CommandContext): Promise<Member> {
    const { events, caller, tenant } = context;
    if (!actsAsOwner(caller.access))
      throw forbidden('Only an Owner transfers ownership, and not with a narrowed key.');
    if (userId === caller.userId) throw invalid('userId', 'must name another member');
    await guarded(context, async (before) => {
      findMember(before, userId);
      const roleId = formerOwnerRoleId ?? systemRoleId(before, 'admin');
      assertAssignable(before, roleId, null, 'formerOwnerRoleId');
      await assign(events, { ...tenant, userId }, { roleId: systemRoleId(before, 'owner'), expiresAt: null });
      await assign(events, { ...tenant, userId: caller.userId }, { roleId, expiresAt: null });
    });
    return readMember(context, userId, events.now);
  }
}
