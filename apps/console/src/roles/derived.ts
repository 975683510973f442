import type { Permission, PermissionEntry, Role } from '../api/types.generated';

export type Draft = Pick<Role, 'name' | 'description' | 'permissions' | 'baseRoleId' | 'isAdmin'> & {
  /** Left out, it follows the base role. */
  view?: Role['view'];
};

/** The keys that a role would hold without being given them, each with the reason. */
export function derivedKeys(
  catalogue: PermissionEntry[],
  granted: Permission[],
  base?: Pick<Role, 'name' | 'effectivePermissions'>,
): Map<Permission, string> {
  const reasons = new Map<Permission, string>();
  const holds = (key: Permission): boolean => granted.includes(key) || reasons.has(key);
  function add(keys: Permission[], reason: string): void {
    for (const key of keys) if (!holds(key)) reasons.set(key, reason);
  }
  for (const { key, title, implies } of catalogue)
    if (granted.includes(key)) add(implies, `Implied by “${title}”`);
  // Equivalents come last, since they imply nothing in their turn.
  for (const { key, equivalents } of catalogue.filter((entry) => holds(entry.key)))
    add(equivalents, `Same as ${key}`);
  if (base) add(base.effectivePermissions, `From ${base.name}`);
  return reasons;
}

/** What the server would refuse: a key without another that it needs. */
export function unmetNeeds(catalogue: PermissionEntry[], holds: (key: Permission) => boolean): string[] {
  const titleOf = (key: Permission): string | undefined =>
    catalogue.find((entry) => entry.key === key)?.title;
  return catalogue
    .filter(({ key }) => holds(key))
    .flatMap(({ title, requires }) =>
      requires.filter((key) => !holds(key)).map((key) => `“${title}” also needs “${titleOf(key)}”.`),
    );
}
