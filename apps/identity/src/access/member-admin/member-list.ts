import type { Access } from '@countersign/access';
import {
  type LibraryAccess,
  type ListMembers,
  type Member,
  notFound,
  type Page,
} from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { canSee } from '../../organizations/libraries/library';
import { memberId } from '../members/member';
import { type MemberAccount, pageOfMemberAccounts } from '../members/member-accounts.view';
import { accessOf, type AccessPolicy } from '../policy/policy';
import { loadPolicy } from '../policy/policy.view';

function present(
  { id: userId, ...person }: MemberAccount,
  policy: AccessPolicy,
  reader: Access,
  now: string,
): Member {
  const { organizationRole, libraryRoles } = accessOf(policy, userId, now);
  const memberRoles = policy.members[userId];
  const libraryAccess = policy.libraries.flatMap(({ id, name }): LibraryAccess | [] => {
    const grant = libraryRoles[id];
    if (!grant || !canSee(reader, id)) return [];
    const { roleId, roleName } = grant;
    const expiresAt = memberRoles?.libraries[id]?.expiresAt ?? null;
    return {
      libraryId: id,
      libraryName: name,
      roleId,
      roleName,
      isOverride: organizationRole !== null,
      expiresAt,
    };
  });
  return {
    ...person,
    id: memberId(policy.organization.id, userId),
    userId,
    roleId: organizationRole?.roleId ?? null,
    roleName: organizationRole?.roleName ?? null,
    expiresAt: (organizationRole && memberRoles?.role?.expiresAt) ?? null,
    hasDirectOrgRole: organizationRole !== null,
    libraryAccess,
  };
}

export async function readMembers(
  { db, caller }: QueryContext,
  query: ListMembers & { userId?: string },
  now: string,
): Promise<Page<Member>> {
  const page = await pageOfMemberAccounts(db, caller.organizationId, query);
  const policy = await loadPolicy(
    db,
    caller.organizationId,
    page.items.map(({ id }) => id),
  );
  return { ...page, items: page.items.map((row) => present(row, policy, caller.access, now)) };
}

export async function readMember(context: QueryContext, userId: string, now: string): Promise<Member> {
  const [member] = (await readMembers(context, { userId }, now)).items;
  if (!member) throw notFound('member', userId);
  return member;
}
