import {
  type Access,
  excessOfRole,
  type Permission,
  ROLE_TEMPLATES,
  unmetRequirements,
} from '@countersign/access';
import {
  type CreateRole,
  errorCode,
  forbidden,
  invalid,
  nameConflict,
  type RoleTerms,
} from '@countersign/contracts';
import { type Directory, findRole, findVisibleRole } from '../directory/directory';
import { refusalOf } from '../directory/safeguards';
import { permissionNamed } from './permission-entries';
import { BLANK_TERMS, grantOf, isEditable, nameKey, type RoleState, type Terms, termsOf } from './role';

const licenseRequired = errorCode('LICENSE_REQUIRED', 402, 'The organization’s plan does not include this.');

export function assertLicensed({ organization: { plan } }: Directory): void {
  if (plan === 'enterprise') return;
  throw licenseRequired(
    `Defining roles needs the enterprise plan, not ${plan}. Existing roles can still be assigned.`,
  );
}

export function assertEditable(role: RoleState): void {
  if (!isEditable(role))
    throw forbidden(`${termsOf(role).name} is a fixed system role: copy it, and edit the copy.`);
}

function permissionsNamedBy({ permissions, permissionIds }: RoleTerms): Permission[] | undefined {
  if (!permissions && !permissionIds) return undefined;
  return [...new Set([...(permissions ?? []), ...(permissionIds ?? []).map(permissionNamed)])];
}

/** The terms that an input gives; the others are undefined. */
export function wantedTerms(input: RoleTerms & { name?: string }): Partial<Terms> {
  const { name, description, baseRoleId, isAdmin } = input;
  return { name: name?.trim(), description, permissions: permissionsNamedBy(input), baseRoleId, isAdmin };
}

function startingPoint(
  { template, copyFromRoleId }: CreateRole,
  directory: Directory,
  author: Access,
): Terms {
  if (template && copyFromRoleId) throw invalid('template', 'cannot be combined with a role to copy');
  if (template) return { ...BLANK_TERMS, ...ROLE_TEMPLATES[template] };
  if (!copyFromRoleId) return BLANK_TERMS;
  const original = findVisibleRole(directory, copyFromRoleId, author);
  // A copy of Owner or Admin lists their keys; the bypass has to be asked for by name.
  return { ...termsOf(original), isAdmin: false };
}

export function termsOfNewRole(input: CreateRole, directory: Directory, author: Access): Terms {
  const start = startingPoint(input, directory, author);
  return {
    name: input.name.trim(),
    description: input.description ?? start.description,
    permissions: [...new Set([...start.permissions, ...(permissionsNamedBy(input) ?? [])])],
    baseRoleId: input.baseRoleId === undefined ? start.baseRoleId : input.baseRoleId,
    isAdmin: input.isAdmin ?? start.isAdmin,
  };
}

function assertWellFormed(role: RoleState, after: Directory): void {
  const { name, baseRoleId, isAdmin } = termsOf(role);
  if (after.roles.some((other) => other.id !== role.id && nameKey(termsOf(other).name) === nameKey(name))) {
    throw nameConflict(`A role is already named "${name}".`);
  }
  if (role.systemKey && (baseRoleId || isAdmin)) {
    throw invalid(isAdmin ? 'isAdmin' : 'baseRoleId', 'can be set on custom roles only');
  }
  if (baseRoleId && [null, 'owner'].includes(findRole(after, baseRoleId).systemKey)) {
    throw invalid('baseRoleId', 'must name a system role other than Owner');
  }
  for (const each of after.roles.filter((other) => other === role || termsOf(other).baseRoleId === role.id)) {
    const { permissions, isAdmin: bypasses } = grantOf(each, after.roles);
    const [unmet] = bypasses ? [] : unmetRequirements(permissions);
    const whose = each === role ? '' : ' in a role that is based on this one';
    if (unmet) throw invalid('permissions', `lacks ${unmet.lacks}, which ${unmet.key} requires${whose}`);
  }
}

/** The directory with a role added or replaced. */
export function withRole(before: Directory, role: RoleState): Directory {
  const after = { ...before, roles: [...before.roles.filter(({ id }) => id !== role.id), role] };
  assertWellFormed(role, after);
  return after;
}

/** A role gains only what its author holds, even while nobody has the role. */
export function assertWithinAuthor(
  author: Access,
  before: Directory,
  after: Directory,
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
  if (excess) throw refusalOf(excess, author, before);
}
