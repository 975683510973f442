import { isDeepStrictEqual } from 'node:util';

/** The fields of `wanted` that are given and differ from the present ones; undefined if there are none. */
export function differences<Fields extends object>(
  present: NoInfer<Fields>,
  wanted: Partial<Fields>,
): Partial<Fields> | undefined {
  const plain = JSON.parse(JSON.stringify(wanted)) as Partial<Fields>;
  const changed = Object.entries(plain).filter(
    ([key, value]) => !isDeepStrictEqual(value, present[key as keyof Fields]),
  );
  return changed.length > 0 ? (Object.fromEntries(changed) as Partial<Fields>) : undefined;
}
