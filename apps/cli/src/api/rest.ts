type Snake<Name> = Name extends `${infer First}${infer Others}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${Snake<Others>}`
  : Name;

/** A shape of the contracts, as REST spells it. */
export type Rest<T> = T extends (infer Item)[]
  ? Rest<Item>[]
  : T extends object
    ? string extends keyof T
      ? T
      : { [Key in keyof T as Snake<Key>]: Rest<T[Key]> }
    : T;

/** Builds a path in which each value stays one segment. */
export function path(parts: TemplateStringsArray, ...values: string[]): string {
  // URLs resolve "." and ".." even when they are percent-encoded, so a dot is encoded twice. No id has one.
  const segments = values.map((value) => encodeURIComponent(value.replaceAll('.', '%2E')) || '%00');
  return String.raw({ raw: parts }, ...segments);
}

export const isId = (text: string): boolean => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
