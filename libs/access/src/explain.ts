import { type Access, evaluate, type Verdict, type View } from './evaluate';
import type { Permission } from './permissions';
import { allowedViewIn } from './view';

export interface Explanation {
  permission: Permission;
  allowed: boolean;
  reason: string;
  decidedBy: Verdict['how'];
  roleId: string | null;
  /** Whether the deciding role is a library role that replaces an organization role. */
  isOverride: boolean;
  /** The granted key that an implication or equivalence starts from. */
  via: Permission | null;
  view: View;
}

function reasonFor(verdict: Verdict, permission: Permission, role: string): string {
  switch (verdict.how) {
    case 'no_role':
      return 'No role applies here.';
    case 'narrowed_key':
      return `The API key was narrowed, and ${permission} is not among its permissions.`;
    case 'not_granted':
      return `${role} does not grant ${permission}.`;
    case 'owner':
      return 'An Owner holds every permission, and no library override applies.';
    case 'admin_bypass':
      return `${role} is an admin role, which bypasses permission checks.`;
    case 'grant':
      return `${role} grants ${permission}.`;
    case 'implication':
      return `${role} grants ${verdict.from}, which implies ${permission}.`;
    case 'equivalence':
      return `${role} grants ${verdict.from}, which is equivalent to ${permission}.`;
  }
}

const SHOWS_COMPONENTS = /^(components|assemblies|change_orders)\./;

function viewNote({ keyView }: Access, { allowed, role }: Verdict, permission: Permission): string {
  if (!allowed || !SHOWS_COMPONENTS.test(permission)) return '';
  const fixedBy = role.view === 'released' ? 'role' : keyView === 'released' && 'API key';
  return fixedBy ? ` The ${fixedBy} fixes the view: components are shown as last released.` : '';
}

export function explain(access: Access, permission: Permission, libraryId: string | null): Explanation {
  const verdict = evaluate(access, permission, libraryId);
  const { allowed, how, role } = verdict;
  const isLibraryRole = role !== null && libraryId !== null && role === access.libraryRoles[libraryId];
  const isOverride = isLibraryRole && access.organizationRole !== null;
  const source = isOverride ? 'library override' : isLibraryRole ? 'library role' : 'organization role';
  return {
    permission,
    allowed,
    reason:
      reasonFor(verdict, permission, `The ${source} "${role?.roleName}"`) +
      viewNote(access, verdict, permission),
    decidedBy: how,
    roleId: role?.roleId ?? null,
    isOverride,
    via: 'from' in verdict && how !== 'grant' ? verdict.from : null,
    view: allowedViewIn(access, libraryId),
  };
}
