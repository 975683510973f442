export type Shape<T extends object = object> = new () => T;

/** What a value looks like. Validation, GraphQL types and REST spelling are all derived from it. */
export type Form =
  | { kind: 'text'; min: number; max: number; format?: 'email'; pattern?: { test: RegExp; meaning: string } }
  | { kind: 'id' }
  | { kind: 'integer' | 'number'; min: number; max: number }
  | { kind: 'flag' }
  | { kind: 'time' }
  | { kind: 'choice'; name: string; values: Record<string, string> }
  | { kind: 'json' }
  | { kind: 'list'; of: FieldType; min: number; max: number }
  | { kind: 'object'; shape: Shape }
  | { kind: 'page'; shape: Shape; plural: string };

export type FieldType<T = unknown> = Form & { nullable?: boolean; readonly valueType?: T };
export type ValueOf<F> = F extends { readonly valueType?: infer T } ? T : never;

type Bounds = { min?: number; max?: number };
const INT32_MAX = 2 ** 31 - 1;

export const id: FieldType<string> = { kind: 'id' };
export const flag: FieldType<boolean> = { kind: 'flag' };
/** An ISO 8601 instant, normalized to UTC. */
export const time: FieldType<string> = { kind: 'time' };
export const email: FieldType<string> = { kind: 'text', min: 1, max: 254, format: 'email' };

/** With `min` above zero, white space alone is refused too. */
export function text(
  options: Bounds & { pattern?: { test: RegExp; meaning: string } } = {},
): FieldType<string> {
  return { kind: 'text', min: 0, max: 10_000, ...options };
}

export function integer({ min = 0, max = INT32_MAX }: Bounds = {}): FieldType<number> {
  return { kind: 'integer', min, max };
}

export function number({ min = 0, max = Number.MAX_SAFE_INTEGER }: Bounds = {}): FieldType<number> {
  return { kind: 'number', min, max };
}

/** Any JSON value. Its keys are the user's, so they are never respelled. */
export function json<T = unknown>(): FieldType<T> {
  return { kind: 'json' };
}

/** One of a set. A record maps GraphQL enum names to values where the two differ. */
export function choice<const T extends string>(
  name: string,
  values: readonly T[] | Record<string, T>,
): FieldType<T> {
  const named = Array.isArray(values) ? Object.fromEntries(values.map((value) => [value, value])) : values;
  return { kind: 'choice', name, values: named };
}

export function list<T>(of: FieldType<T>, { min = 0, max = 1000 }: Bounds = {}): FieldType<T[]> {
  return { kind: 'list', of, min, max };
}

export function object<T extends object>(shape: Shape<T>): FieldType<T> {
  return { kind: 'object', shape };
}

/** In an answer the value may be null; in an input, null clears it. */
export function nullable<T>(type: FieldType<T>): FieldType<T | null> {
  return { ...type, nullable: true };
}
