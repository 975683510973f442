import type { FieldType, Shape } from './types';

export interface FieldOptions {
  description?: string;
  /** The name in REST, where it is not the snake_case of the property. */
  rest?: string;
}

export interface FieldSpec extends FieldOptions {
  name: string;
  rest: string;
  type: FieldType;
  optional: boolean;
}

const declared = new WeakMap<object, FieldSpec[]>();

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** A shape's fields, inherited ones first. */
export function fieldsOf(shape: Shape): FieldSpec[] {
  return declared.get(shape) ?? (shape === Function.prototype ? [] : fieldsOf(Object.getPrototypeOf(shape)));
}

function declare(
  target: object,
  name: string,
  type: FieldType,
  optional: boolean,
  options?: FieldOptions,
): void {
  const shape = target.constructor as Shape;
  const inherited = fieldsOf(shape).filter((field) => field.name !== name);
  declared.set(shape, [...inherited, { name, rest: snakeCase(name), type, optional, ...options }]);
}

export function Field<T>(type: FieldType<T>, options?: FieldOptions) {
  return <Key extends string>(target: Record<Key, T>, name: Key): void =>
    declare(target, name, type, false, options);
}

/** A field that may be left out. Unless its type is nullable, null means the same as leaving it out. */
export function Optional<T>(type: FieldType<T>, options?: FieldOptions) {
  return <Key extends string>(target: Partial<Record<Key, T>>, name: Key): void =>
    declare(target, name, type, true, options);
}
