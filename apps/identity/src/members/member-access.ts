import type { Access, SystemRoleKey } from '@countersign/access';
import { allOf, type Db, sql } from '@countersign/event-store';
import { grantOf } from '../roles/role';

/** The present access of an organization's members, by user id. */
export async function accessOfMembers(
  db: Db,
  organizationId: string,
  userIds?: string[],
): Promise<Record<string, Access>> {
  const rows = await db.rows<{ userId: string; id: string; systemKey: SystemRoleKey }>(sql`
    select user_id, roles.id, system_key from members join roles on roles.id = role_id
    where ${allOf(sql`members.organization_id = ${organizationId}`, userIds && sql`user_id = any(${userIds}::uuid[])`)}`);
  return Object.fromEntries(
    rows.map((row) => [
      row.userId,
      { organizationRole: grantOf(row), libraryRoles: {}, keyPermissions: null },
    ]),
  );
}
