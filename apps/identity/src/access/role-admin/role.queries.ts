import { differencesOf, ROLE_TEMPLATES, TEMPLATE_KEYS } from '@countersign/access';
import {
  type AccessChange,
  CountRoleHolders,
  GetRole,
  ListPermissions,
  ListRoles,
  ListRoleTemplates,
  type Page,
  type PermissionEntry,
  PreviewRoleEdit,
  Problem,
  type Role,
  type RoleEditPreview,
  type RoleTemplate,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { canSee } from '../../organizations/libraries/library';
import { isInForce } from '../members/assignment';
import { namesOf } from '../members/member-accounts.view';
import { pageOf } from '../policy/page-of';
import { accessOf, actorOf, assignmentsIn, findRole, findVisibleRole } from '../policy/policy';
import { loadPolicy } from '../policy/policy.view';
import { enforceSafeguards } from '../policy/safeguards';
import { PERMISSION_ENTRIES } from '../roles/permission-entries';
import { presentRole } from '../roles/role';
import { applyEdit, assertLicensed, assertWithinAuthor, findEditableRole } from './role-changes';

function refusalBy(check: () => void): string | null {
  try {
    check();
    return null;
  } catch (error) {
    if (error instanceof Problem) return error.message;
    throw error;
  }
}

@Injectable()
export class RoleQueries {
  constructor(private readonly clock: Clock) {}

  @Handles(ListPermissions)
  async permissions(): Promise<PermissionEntry[]> {
    return PERMISSION_ENTRIES;
  }

  @Handles(ListRoleTemplates)
  async templates(): Promise<RoleTemplate[]> {
    return TEMPLATE_KEYS.map((key) => ({ key, ...ROLE_TEMPLATES[key] }));
  }

  @Handles(ListRoles)
  async list(query: ListRoles, { db, caller }: QueryContext): Promise<Page<Role>> {
    const { roles } = await loadPolicy(db, caller.organizationId, []);
    const shown = roles.filter(
      ({ id, libraryId }) => canSee(caller.access, libraryId) && (query.ids?.includes(id) ?? true),
    );
    return pageOf(
      shown.map((role) => presentRole(role, roles)),
      ({ id }) => id,
      query,
    );
  }

  @Handles(GetRole)
  async get({ id }: GetRole, { db, caller }: QueryContext): Promise<Role> {
    const policy = await loadPolicy(db, caller.organizationId, []);
    const role = findVisibleRole(policy, id, caller.access);
    return presentRole(role, policy.roles);
  }

  @Handles(CountRoleHolders)
  async countHolders({ roleId }: CountRoleHolders, { db, caller }: QueryContext): Promise<number> {
    const now = this.clock.now().toISOString();
    const held = assignmentsIn(await loadPolicy(db, caller.organizationId)).filter(
      ({ assignment, libraryId }) =>
        assignment.roleId === roleId && isInForce(assignment, now) && canSee(caller.access, libraryId),
    );
    return new Set(held.map(({ userId }) => userId)).size;
  }

  @Handles(PreviewRoleEdit)
  async preview(query: PreviewRoleEdit, context: QueryContext): Promise<RoleEditPreview> {
    const { db, caller } = context;
    const now = this.clock.now().toISOString();
    const before = await loadPolicy(db, caller.organizationId);
    const role = findEditableRole(before, query.id, caller.access);
    const { after } = applyEdit(before, role, query);

    const names = await namesOf(db, caller.organizationId, Object.keys(before.members));
    const changes = Object.keys(before.members).flatMap((userId): AccessChange[] =>
      differencesOf(accessOf(before, userId, now), accessOf(after, userId, now))
        .filter(({ libraryId }) => canSee(caller.access, libraryId))
        .map((difference) => ({ userId, name: names.get(userId) ?? '', ...difference })),
    );
    const refusal = refusalBy(() => {
      context.require('roles.update');
      assertLicensed(before);
      assertWithinAuthor(caller.access, before, after, role.id);
      enforceSafeguards(before, after, actorOf(caller), now);
    });
    return { role: presentRole(findRole(after, role.id), after.roles), changes, refusal };
  }
}
