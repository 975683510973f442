import { type Permission, SYSTEM_ROLES, type SystemRoleKey } from '@countersign/access';
import type { Caller } from '@countersign/contracts';
import type { OrganizationState } from '../../organizations/organization';
import type { Assignment, MemberRoles } from '../members/assignment';
import type { RoleState } from '../roles/role';
import { accessOfActor, type AccessPolicy, type Actor } from './policy';

/** For specs. A role's id is its key, and the libraries are `main` and `secret`. */
export const NOW = '2030-01-01T00:00:00.000Z';

export const inDays = (days: number): string => new Date(Date.parse(NOW) + days * 86_400_000).toISOString();

export const held = (roleId: string, expiresAt: string | null = null): Assignment => ({ roleId, expiresAt });

export const holding = (
  role: Assignment | string | null,
  libraries: MemberRoles['libraries'] = {},
): MemberRoles => ({
  role: typeof role === 'string' ? held(role) : role,
  libraries,
});

export const customRole = (
  id: string,
  permissions: Permission[],
  libraryId: string | null = null,
): RoleState => ({
  id,
  organizationId: 'acme',
  libraryId,
  systemKey: null,
  terms: { name: id, permissions },
  createdAt: NOW,
  updatedAt: NOW,
});

const ROLES: RoleState[] = [
  ...(Object.keys(SYSTEM_ROLES) as SystemRoleKey[]).map((systemKey) => ({
    ...customRole(systemKey, []),
    systemKey,
    terms: {},
  })),
  customRole('barred', []),
  customRole('secret-reader', ['library.read'], 'secret'),
];

/** Each of `owner`, `admin`, `editor` and `viewer` is a member who holds the role of that name. */
export function policyWith(
  members: AccessPolicy['members'] = {},
  { roles = [], ...organization }: Partial<OrganizationState> & { roles?: RoleState[] } = {},
): AccessPolicy {
  return {
    organization: {
      id: 'acme',
      name: 'Acme',
      slug: 'acme',
      plan: 'enterprise',
      seatCap: null,
      createdAt: NOW,
      ...organization,
    },
    libraries: ['main', 'secret'].map((id) => ({
      id,
      organizationId: 'acme',
      name: id,
      slug: id,
      createdAt: NOW,
    })),
    roles: [...ROLES, ...roles],
    members: {
      owner: holding('owner'),
      admin: holding('admin'),
      editor: holding('editor'),
      viewer: holding('viewer'),
      ...members,
    },
  };
}

export const actor = (userId: string, keyPermissions: Permission[] | null = null): Actor => ({
  userId,
  keyPermissions,
});

export function callerIn(
  policy: AccessPolicy,
  userId: string,
  keyPermissions: Permission[] | null = null,
): Caller {
  return {
    userId,
    credentialId: 'credential',
    organizationId: 'acme',
    plan: policy.organization.plan,
    access: accessOfActor(policy, actor(userId, keyPermissions), NOW),
    libraryIds: ['main', 'secret'],
    libraryId: null,
  };
}
