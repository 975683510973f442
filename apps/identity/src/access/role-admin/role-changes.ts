import {
  type Access,
  excessOfRole,
  type Permission,
  ROLE_TEMPLATES,
  unmetRequirements,
} from '@countersign/access';
import {
  type Caller,
  type CreateRole,
  type DeleteRole,
  differences,
  errorCode,
  forbidden,
  invalid,
  nameConflict,
  notFound,
  type RoleTerms,
} from '@countersign/contracts';
import type { Tenant } from '@countersign/event-store';
import { canSee } from '../../organizations/libraries/library';
import { type Assignment, isInForce, type MemberScope } from '../members/assignment';
import {
  type AccessPolicy,
  assertAssignable,
  assignmentsIn,
  findRole,
  findVisibleRole,
} from '../policy/policy';
import { escalationRefusal } from '../policy/safeguards';
import { permissionNamed } from '../roles/permission-entries';
import {
  BLANK_DEFINITION,
  definitionOf,
  grantOf,
  isEditable,
  nameKey,
  type RoleDefinition,
  type RoleEvent,
  type RoleState,
} from '../roles/role';

const roleInUse = errorCode(
  'ROLE_IN_USE',
  422,
  'The role has holders, and no role was named for them to move to.',
);
const licenseRequired = errorCode('LICENSE_REQUIRED', 402, 'The organization’s plan does not include this.');

export function assertLicensed({ organization: { plan } }: AccessPolicy): void {
  if (plan === 'enterprise') return;
  throw licenseRequired(
    `Defining roles needs the enterprise plan, not ${plan}. Existing roles can still be assigned.`,
  );
}

function assertEditable(role: RoleState): void {
  if (!isEditable(role))
    throw forbidden(`${definitionOf(role).name} is a fixed system role: copy it, and edit the copy.`);
}

function permissionsNamedBy({ permissions, permissionIds }: RoleTerms): Permission[] | undefined {
  if (!permissions && !permissionIds) return undefined;
  return [...new Set([...(permissions ?? []), ...(permissionIds ?? []).map(permissionNamed)])];
}

/** The fields that an input gives; the others are undefined. */
function requestedDefinition(input: RoleTerms & { name?: string }): Partial<RoleDefinition> {
  const { name, description, baseRoleId, isAdmin, view } = input;
  return {
    name: name?.trim(),
    description,
    permissions: permissionsNamedBy(input),
    baseRoleId,
    isAdmin,
    view,
  };
}

function startingPoint(
  { template, copyFromRoleId }: CreateRole,
  policy: AccessPolicy,
  author: Access,
): RoleDefinition {
  if (template && copyFromRoleId) throw invalid('template', 'cannot be combined with a role to copy');
  if (template) return { ...BLANK_DEFINITION, ...ROLE_TEMPLATES[template] };
  if (!copyFromRoleId) return BLANK_DEFINITION;
  const original = findVisibleRole(policy, copyFromRoleId, author);
  // A copy of Owner or Admin lists their keys; the bypass has to be asked for by name.
  return { ...definitionOf(original), isAdmin: false };
}

function definitionOfNewRole(input: CreateRole, policy: AccessPolicy, author: Access): RoleDefinition {
  const start = startingPoint(input, policy, author);
  return {
    name: input.name.trim(),
    description: input.description ?? start.description,
    permissions: [...new Set([...start.permissions, ...(permissionsNamedBy(input) ?? [])])],
    baseRoleId: input.baseRoleId === undefined ? start.baseRoleId : input.baseRoleId,
    isAdmin: input.isAdmin ?? start.isAdmin,
    view: input.view === undefined ? start.view : input.view,
  };
}

function assertWellFormed(role: RoleState, after: AccessPolicy): void {
  const { name, baseRoleId, isAdmin } = definitionOf(role);
  if (
    after.roles.some((other) => other.id !== role.id && nameKey(definitionOf(other).name) === nameKey(name))
  ) {
    throw nameConflict(`A role is already named "${name}".`);
  }
  if (role.systemKey && (baseRoleId || isAdmin)) {
    throw invalid(isAdmin ? 'isAdmin' : 'baseRoleId', 'can be set on custom roles only');
  }
  if (baseRoleId && [null, 'owner'].includes(findRole(after, baseRoleId).systemKey)) {
    throw invalid('baseRoleId', 'must name a system role other than Owner');
  }
  for (const each of after.roles.filter(
    (other) => other === role || definitionOf(other).baseRoleId === role.id,
  )) {
    const { permissions, isAdmin: bypasses } = grantOf(each, after.roles);
    const [unmet] = bypasses ? [] : unmetRequirements(permissions);
    const whose = each === role ? '' : ' in a role that is based on this one';
    if (unmet) throw invalid('permissions', `lacks ${unmet.lacks}, which ${unmet.key} requires${whose}`);
  }
}

/** The policy with a role added or replaced. */
function withRole(before: AccessPolicy, role: RoleState): AccessPolicy {
  const after = { ...before, roles: [...before.roles.filter(({ id }) => id !== role.id), role] };
  assertWellFormed(role, after);
  return after;
}

/** A role gains only what its author holds, even while nobody has the role. */
export function assertWithinAuthor(
  author: Access,
  before: AccessPolicy,
  after: AccessPolicy,
  roleId: string,
): void {
  const role = findRole(after, roleId);
  const earlier = before.roles.find(({ id }) => id === roleId);
  const excess = excessOfRole(
    author,
    grantOf(role, after.roles),
    role.libraryId,
    earlier && grantOf(earlier, before.roles),
  );
  if (excess) throw escalationRefusal(excess, author, before);
}

export function assertOwnOrganization(organizationId: string | undefined, caller: Caller): void {
  if (organizationId && organizationId !== caller.organizationId)
    throw notFound('organization', organizationId);
}

export function libraryOfNewRole({ type, extId }: CreateRole, caller: Caller): string | null {
  if (type !== 'LIBRARY') {
    assertOwnOrganization(extId, caller);
    return null;
  }
  if (!extId) throw invalid('extId', 'must name the library of a LIBRARY role');
  if (!caller.libraryIds.includes(extId) || !canSee(caller.access, extId)) throw notFound('library', extId);
  return extId;
}

export function createRole(
  policy: AccessPolicy,
  author: Access,
  tenant: Tenant & { id: string },
  input: CreateRole,
): RoleEvent[] {
  assertLicensed(policy);
  const definition = definitionOfNewRole(input, policy, author);
  const role = { ...tenant, systemKey: null, terms: definition, createdAt: '', updatedAt: '' };
  assertWithinAuthor(author, policy, withRole(policy, role), role.id);
  return [{ type: 'RoleCreated', ...definition }];
}

type RoleEdit = RoleTerms & { name?: string };

export function findEditableRole(policy: AccessPolicy, id: string, author: Access): RoleState {
  const role = findVisibleRole(policy, id, author);
  assertEditable(role);
  return role;
}

/** What an edit changes, and the policy that it leads to, whoever makes it. */
export function applyEdit(
  before: AccessPolicy,
  role: RoleState,
  input: RoleEdit,
): { edits: Partial<RoleDefinition> | undefined; after: AccessPolicy } {
  const edits = differences(definitionOf(role), requestedDefinition(input));
  return { edits, after: withRole(before, { ...role, terms: { ...role.terms, ...edits } }) };
}

export function editRole(policy: AccessPolicy, author: Access, id: string, input: RoleEdit): RoleEvent[] {
  const role = findEditableRole(policy, id, author);
  assertLicensed(policy);
  const { edits, after } = applyEdit(policy, role, input);
  assertWithinAuthor(author, policy, after, id);
  return edits ? [{ type: 'RoleEdited', ...edits }] : [];
}

export function deleteRole(
  policy: AccessPolicy,
  author: Access,
  { id, migrateToRoleId }: DeleteRole,
): RoleEvent[] {
  const role = findVisibleRole(policy, id, author);
  if (role.systemKey) throw forbidden(`${definitionOf(role).name} is a system role, and cannot be deleted.`);
  assertLicensed(policy);
  return [{ type: 'RoleDeleted', migratedToRoleId: migrateToRoleId ?? null }];
}

/** What the holders of a deleted role get in its place. Each keeps their end date. */
export function reassignHolders(
  policy: AccessPolicy,
  { id, migrateToRoleId }: DeleteRole,
  now: string,
): (MemberScope & { assignment: Assignment })[] {
  if (migrateToRoleId === id) throw invalid('migrateToRoleId', 'must name another role');
  if (migrateToRoleId) findRole(policy, migrateToRoleId);
  return assignmentsIn(policy)
    .filter(({ assignment }) => assignment.roleId === id && isInForce(assignment, now))
    .map(({ assignment, ...scope }) => {
      if (!migrateToRoleId) {
        throw roleInUse(
          'People hold this role: name one for them to move to, in migrateToRoleId or ?reassign_to=.',
        );
      }
      assertAssignable(policy, migrateToRoleId, scope.libraryId, 'migrateToRoleId');
      return { ...scope, assignment: { roleId: migrateToRoleId, expiresAt: assignment.expiresAt } };
    });
}
