import { CATALOGUE, type Permission, PERMISSIONS } from '@countersign/access';
import { invalid, type PermissionEntry } from '@countersign/contracts';
import { v5 as derivedId } from 'uuid';

/** Clients store the ids that come from this, so it never changes. */
const NAMESPACE = 'b6f1c0de-5a0e-4d3b-9c57-2f8e6a41d7c3';

export const PERMISSION_ENTRIES: PermissionEntry[] = PERMISSIONS.map((key) => {
  const [, resource = '', action = ''] = /^(?:org:)?(.+)[.:](\w+)$/.exec(key) ?? [];
  return { ...CATALOGUE[key], id: derivedId(key, NAMESPACE), resource, action };
});

export function permissionNamed(idOrKey: string): Permission {
  const entry = PERMISSION_ENTRIES.find(({ id, key }) => id === idOrKey.toLowerCase() || key === idOrKey);
  if (!entry)
    throw invalid('permissionIds', `has ${JSON.stringify(idOrKey)}, which is not a known permission`);
  return entry.key;
}
