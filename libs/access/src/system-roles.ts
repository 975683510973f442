import type { View } from './evaluate';
import { isReadOnly, type Permission, PERMISSIONS, scopeOf } from './permissions';

export type SystemRoleKey = 'owner' | 'admin' | 'editor' | 'reviewer' | 'viewer' | 'supplier' | 'member';

export interface SystemRole {
  name: string;
  description: string;
  isAdmin: boolean;
  permissions: Permission[];
  view?: View;
}

const SUPPLIER: Permission[] = ['organization.read', 'library.read', 'components.read', 'assemblies.read'];

const VIEWER: Permission[] = [
  'organization.read',
  'organization.users.read',
  ...PERMISSIONS.filter((key) => scopeOf(key) === 'library' && isReadOnly(key) && key !== 'webhooks.read'),
];

const REVIEWER: Permission[] = [
  ...VIEWER,
  ...(['approve', 'reject', 'release'] as const).map((verb) => `change_orders.${verb}` as const),
  ...(['accept', 'reject'] as const).map((verb) => `org:decisions:${verb}` as const),
  ...(['create', 'update', 'delete'] as const).map((verb) => `comments.${verb}` as const),
];

const MEMBER: Permission[] = [
  ...PERMISSIONS.filter((key) => key.startsWith('org:') && !/:(delete|manage)$/.test(key)),
  'components.read',
  'change_orders.read',
];

const EDITOR: Permission[] = [
  ...new Set<Permission>([
    ...REVIEWER,
    ...MEMBER.filter((key) => scopeOf(key) === 'library' && key !== 'org:projects:update'),
    ...(['components', 'assemblies', 'labels', 'change_orders'] as const).flatMap((resource) => [
      `${resource}.create` as const,
      `${resource}.update` as const,
    ]),
    'components.revision.create',
    'library_pins.create',
    'library_pins.delete',
    'change_orders.submit',
    'change_orders.withdraw',
  ]),
];

const role = (name: string, description: string, permissions: Permission[]): SystemRole => ({
  name,
  description,
  isAdmin: permissions === PERMISSIONS,
  permissions,
});

export const SYSTEM_ROLES: Record<SystemRoleKey, SystemRole> = {
  owner: role('Owner', 'Holds every permission, and no library override applies.', PERMISSIONS),
  admin: role('Admin', 'Passes every permission check.', PERMISSIONS),
  editor: role('Editor', 'Writes content and takes part in reviews.', EDITOR),
  reviewer: role('Reviewer', 'Reads content and decides reviews.', REVIEWER),
  viewer: role('Viewer', 'Reads content.', VIEWER),
  supplier: {
    ...role('Supplier', 'Reads components and assemblies, as last released.', SUPPLIER),
    view: 'released',
  },
  member: role('Member', 'Works on decisions, and reads components and change orders.', MEMBER),
};
