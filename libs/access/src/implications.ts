import { CATALOGUE, type Permission } from './permissions';

/** How a list of granted keys comes to satisfy a permission. */
export interface Derivation {
  how: 'grant' | 'implication' | 'equivalence';
  /** The granted key that it comes from. */
  from: Permission;
}

const known = new WeakMap<readonly Permission[], Map<Permission, Derivation>>();

/** Equivalents are added last, so that none of them carries a key up a ladder of implications. */
export function derivations(granted: readonly Permission[]): ReadonlyMap<Permission, Derivation> {
  const cached = known.get(granted);
  if (cached) return cached;

  const held = new Map<Permission, Derivation>(granted.map((key) => [key, { how: 'grant', from: key }]));
  const add = (keys: Permission[], derivation: Derivation): void => {
    for (const key of keys) if (!held.has(key)) held.set(key, derivation);
  };
  for (const key of granted) add(CATALOGUE[key].implies, { how: 'implication', from: key });
  for (const [key, { how, from }] of [...held]) {
    add(CATALOGUE[key].equivalents, { how: how === 'grant' ? 'equivalence' : how, from });
  }
  known.set(granted, held);
  return held;
}

export const effectivePermissions = (granted: readonly Permission[]): Set<Permission> =>
  new Set(derivations(granted).keys());

/** The granted keys whose requirements the list does not meet, each with what it lacks. */
export function unmetRequirements(granted: readonly Permission[]): { key: Permission; lacks: Permission }[] {
  const held = derivations(granted);
  return granted.flatMap((key) =>
    CATALOGUE[key].requires.filter((needed) => !held.has(needed)).map((lacks) => ({ key, lacks })),
  );
}
