import { ADMINISTRATION } from './catalogue/administration';
import type { Entry, PermissionScope } from './catalogue/entry';
import { HARDWARE } from './catalogue/hardware';
import { KNOWLEDGE } from './catalogue/knowledge';

export type { PermissionScope };

const entries = { ...HARDWARE, ...KNOWLEDGE, ...ADMINISTRATION };

export type Permission = keyof typeof entries;
export const PERMISSIONS = Object.keys(entries) as Permission[];

export interface PermissionDefinition {
  key: Permission;
  title: string;
  description: string;
  domain: string;
  /** `library`: decided by the role that applies in one library. `organization`: by the organization role alone. */
  scope: PermissionScope;
  isSensitive: boolean;
  implies: Permission[];
  equivalents: Permission[];
  requires: Permission[];
}

function define(key: Permission): PermissionDefinition {
  const { sensitive = false, implies = [], requires = [], equivalent, ...wording }: Entry = entries[key];
  return {
    key,
    ...wording,
    isSensitive: sensitive,
    implies: implies as Permission[],
    equivalents: PERMISSIONS.filter((other) => other === equivalent || entries[other].equivalent === key),
    requires: requires as Permission[],
  };
}

export const CATALOGUE = Object.fromEntries(PERMISSIONS.map((key) => [key, define(key)])) as Record<
  Permission,
  PermissionDefinition
>;

export const scopeOf = (permission: Permission): PermissionScope => CATALOGUE[permission].scope;

export const isReadOnly = (permission: Permission): boolean => /[.:]read$/.test(permission);
