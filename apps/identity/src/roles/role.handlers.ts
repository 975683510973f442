import { SYSTEM_ROLES } from '@countersign/access';
import { ListRoles, type Page, type Role } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { paginate, sql } from '@countersign/event-store';
import type { RoleState } from './role';

function present({ id, systemKey }: RoleState): Role {
  const { name, description, permissions } = SYSTEM_ROLES[systemKey];
  return { id, name, description, permissions, isSystem: true, isImmutable: systemKey === 'owner' };
}

export class RoleHandlers {
  @Handles(ListRoles)
  list(query: ListRoles, { db, caller }: QueryContext): Promise<Page<Role>> {
    return paginate(
      db,
      { from: sql`roles`, where: sql`organization_id = ${caller.organizationId}` },
      query,
      present,
    );
  }
}
