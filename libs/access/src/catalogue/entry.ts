export type PermissionScope = 'organization' | 'library';

export interface Traits {
  /** Worth a warning before it is granted: it destroys something, or hands out access. */
  sensitive?: boolean;
  /** Every key that this one also satisfies. Implications do not chain, so the list is complete. */
  implies?: readonly string[];
  /** The same permission in the other spelling. It is declared on one side, and holds both ways. */
  equivalent?: string;
  /** What a role must also hold in order to be given this key. */
  requires?: readonly string[];
}

export type Row = readonly [title: string, description: string, traits?: Traits];

export interface Entry extends Traits {
  title: string;
  description: string;
  domain: string;
  scope: PermissionScope;
}

export const sensitive = true;

export function domain<Key extends string>(
  name: string,
  scope: PermissionScope,
  rows: Record<Key, Row>,
): Record<Key, Entry> {
  const entries = Object.entries<Row>(rows).map(([key, [title, description, traits]]) => [
    key,
    { title, description, domain: name, scope, ...traits },
  ]);
  return Object.fromEntries(entries) as Record<Key, Entry>;
}
