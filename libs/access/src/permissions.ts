const keysOf = <Prefix extends string, const Verb extends string>(
  prefix: Prefix,
  ...verbs: Verb[]
): `${Prefix}${Verb}`[] => verbs.map((verb) => `${prefix}${verb}` as const);

/** Decided by the role that applies in one library. */
const LIBRARY_PERMISSIONS = [
  ...keysOf('components.', 'create', 'read', 'update', 'delete', 'revision.create'),
  ...keysOf('assemblies.', 'create', 'read', 'update', 'delete'),
  ...keysOf('library_pins.', 'create', 'read', 'delete'),
  ...keysOf('labels.', 'create', 'read', 'update', 'delete'),
  ...keysOf('change_orders.', 'create', 'read', 'update', 'delete', 'templates.manage'),
  ...keysOf('change_orders.', 'submit', 'approve', 'reject', 'release', 'withdraw', 'reset'),
  ...keysOf('comments.', 'create', 'read', 'update', 'delete', 'moderate'),
  ...keysOf('library.', 'read', 'settings.update', 'categories.manage', 'statuses.manage', 'features.manage'),
  ...keysOf('webhooks.', 'read', 'manage'),
  ...keysOf('org:decisions:', 'create', 'read', 'update', 'delete', 'accept', 'reject', 'deprecate'),
  ...keysOf('org:memories:', 'create', 'read', 'update', 'delete'),
  ...keysOf('org:capsules:', 'create', 'read', 'freeze', 'supersede'),
  ...keysOf('org:tasks:', 'create', 'read', 'update', 'delete'),
  ...keysOf('org:comments:', 'create', 'read'),
  ...keysOf('org:sharing:', 'create', 'read', 'revoke'),
  ...keysOf('org:tags:', 'create', 'read', 'delete', 'attach'),
  ...keysOf('org:chat:', 'create', 'read', 'update', 'delete'),
  ...keysOf('org:conflicts:', 'read', 'resolve'),
  ...keysOf('org:imports:', 'start', 'read', 'cancel'),
  ...keysOf('org:graph:', 'read', 'manage'),
  ...keysOf('org:notifications:', 'read', 'manage'),
  ...keysOf('org:projects:', 'read', 'update'),
];

/** Decided by the organization role alone. */
const ORGANIZATION_PERMISSIONS = [
  ...keysOf('organization.', 'read', 'settings.update', 'saml.configure', 'api_keys.manage'),
  ...keysOf('organization.users.', 'read', 'invite', 'remove', 'update_role'),
  ...keysOf('organization.libraries.', 'create', 'delete'),
  ...keysOf('roles.', 'read', 'create', 'update', 'delete', 'assign'),
  ...keysOf('org:team:', 'read', 'invite', 'manage'),
  ...keysOf('org:settings:', 'read', 'manage'),
  ...keysOf('org:billing:', 'read', 'manage'),
  ...keysOf('org:projects:', 'create', 'delete'),
];

export const PERMISSIONS = [...LIBRARY_PERMISSIONS, ...ORGANIZATION_PERMISSIONS];
export type Permission = (typeof PERMISSIONS)[number];

const organizationWide = new Set<Permission>(ORGANIZATION_PERMISSIONS);

export function scopeOf(permission: Permission): 'organization' | 'library' {
  return organizationWide.has(permission) ? 'organization' : 'library';
}
