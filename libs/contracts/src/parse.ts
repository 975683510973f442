import { invalidFields } from './errors';
import type { FieldError } from './problem';
import { type Constraint, constraintsOf, isInstant } from './shapes/constraints';
import { type FieldSpec, fieldsOf } from './shapes/fields';
import type { FieldType, Shape } from './shapes/types';

/** Which of a field's two names the input uses. */
export type Spelling = 'name' | 'rest';

const MAX_ERRORS = 20;

type CheckedField = FieldSpec & { constraints: Constraint[] };

const checkedFields = new WeakMap<Shape, CheckedField[]>();

/** In the order in which errors are reported: a shape's own fields, then those that it inherits. */
function checkedFieldsOf(shape: Shape): CheckedField[] {
  let fields = checkedFields.get(shape);
  if (!fields) {
    const inherited = new Set(fieldsOf(Object.getPrototypeOf(shape)));
    fields = fieldsOf(shape)
      .toSorted((one, other) => Number(inherited.has(one)) - Number(inherited.has(other)))
      .map((field) => ({ ...field, constraints: constraintsOf(field.type) }));
    checkedFields.set(shape, fields);
  }
  return fields;
}

/** The first thing that is wrong with a field's value. */
function failureOf({ optional, type, constraints }: CheckedField, value: unknown): string | undefined {
  if (value === undefined || value === null) return optional || type.nullable ? undefined : 'is required';
  for (const constraint of constraints) {
    const failure = constraint(value);
    if (failure) return failure;
  }
  return undefined;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Builds and validates an instance of `shape`, or throws a problem that names every wrong field. */
export function parse<T extends object>(shape: Shape<T>, input: object, spelling: Spelling = 'name'): T {
  const errors: FieldError[] = [];

  function instantiate(type: FieldType, value: unknown, path: string): unknown {
    if (type.kind === 'id' && typeof value === 'string') return value.toLowerCase();
    if (type.kind === 'time' && isInstant(value)) return new Date(value).toISOString();
    if (type.kind === 'list' && Array.isArray(value)) {
      return value.map((item, index) => instantiate(type.of, item, `${path}[${index}]`));
    }
    if (type.kind !== 'object' || !isRecord(value)) return value;

    const instance = new type.shape() as Record<string, unknown>;
    const fields = fieldsOf(type.shape);
    for (const [key, item] of Object.entries(value)) {
      const field = fields.find((candidate) => candidate[spelling] === key);
      if (item === undefined || (item === null && !field?.type.nullable)) continue;
      if (field) instance[field.name] = instantiate(field.type, item, join(path, key));
      else errors.push({ field: join(path, key.slice(0, 100)), message: 'is not a known field' });
    }
    return instance;
  }

  // class-validator's own validateSync searches every class for a shape's rules each time: a quarter of the gateway's work.
  function checkInside(type: FieldType, value: unknown, path: string): void {
    if (type.kind === 'list' && Array.isArray(value))
      value.forEach((item, index) => checkInside(type.of, item, `${path}[${index}]`));
    if (type.kind !== 'object' || !isRecord(value)) return;
    for (const field of checkedFieldsOf(type.shape)) {
      const [item, itemPath] = [value[field.name], join(path, field[spelling])];
      const message = failureOf(field, item);
      if (message) errors.push({ field: itemPath, message });
      else checkInside(field.type, item, itemPath);
    }
  }

  const root: FieldType = { kind: 'object', shape };
  const instance = instantiate(root, input, '') as T;
  checkInside(root, instance, '');
  if (errors.length > 0) throw invalidFields(errors.slice(0, MAX_ERRORS));
  return instance;
}

const join = (path: string, key: string): string => (path ? `${path}.${key}` : key);
