import type { Access } from '@countersign/access';
import {
  type LibraryAccess,
  type ListMembers,
  type Member,
  notFound,
  type Page,
} from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { allOf, paginateSql, sql } from '@countersign/database';
import { accessOf, canSee, type Directory } from '../directory/directory';
import { loadDirectory } from '../directory/load-directory';
import { memberId } from './member';

type Row = Pick<Member, 'id' | 'name' | 'email' | 'joinedAt'>;

function present({ id: userId, ...person }: Row, directory: Directory, reader: Access, now: string): Member {
  const { organizationRole, libraryRoles } = accessOf(directory, userId, now);
  const standing = directory.members[userId];
  const libraryAccess = directory.libraries.flatMap(({ id, name }): LibraryAccess | [] => {
    const grant = libraryRoles[id];
    if (!grant || !canSee(reader, id)) return [];
    const { roleId, roleName } = grant;
    const expiresAt = standing?.libraries[id]?.expiresAt ?? null;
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
    id: memberId(directory.organization.id, userId),
    userId,
    roleId: organizationRole?.roleId ?? null,
    roleName: organizationRole?.roleName ?? null,
    expiresAt: (organizationRole && standing?.role?.expiresAt) ?? null,
    hasDirectOrgRole: organizationRole !== null,
    libraryAccess,
  };
}

export async function readMembers(
  { db, caller }: QueryContext,
  { search, userId, ...paging }: ListMembers & { userId?: string },
  now: string,
): Promise<Page<Member>> {
  const from = sql`(
    select users.id, name, email, joined_at from members join users on users.id = user_id
    where organization_id = ${caller.organizationId} and is_present) as people`;
  const where = allOf(
    userId && sql`id = ${userId}`,
    search && sql`strpos(lower(name || ' ' || email), lower(${search})) > 0`,
  );
  const page = await paginateSql<Row>(db, { from, where }, paging);
  const directory = await loadDirectory(
    db,
    caller.organizationId,
    page.items.map(({ id }) => id),
  );
  return { ...page, items: page.items.map((row) => present(row, directory, caller.access, now)) };
}

export async function readMember(context: QueryContext, userId: string, now: string): Promise<Member> {
  const [member] = (await readMembers(context, { userId }, now)).items;
  if (!member) throw notFound('member', userId);
  return member;
}
