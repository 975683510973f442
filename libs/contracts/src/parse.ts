import { getMetadataStorage, validateSync, type ValidationError } from 'class-validator';
import { invalidFields } from './errors';
import type { FieldError } from './problem';
import { isInstant } from './shapes/constraints';
import { fieldsOf } from './shapes/fields';
import type { FieldType, Shape } from './shapes/types';

/** Which of a field's two names the input uses. */
export type Spelling = 'name' | 'rest';

const MAX_ERRORS = 20;

/**
 * For each validation, class-validator would search all classes for the shape's ancestors, which took a quarter of the
 * gateway's time. The result depends on the class alone, as long as no one validates with groups.
 */
function rememberRules(storage = getMetadataStorage()): void {
  const search = storage.getTargetValidationMetadatas.bind(storage);
  const rules = new WeakMap<object, ReturnType<typeof search>>();
  storage.getTargetValidationMetadatas = (shape, ...options) => {
    if (!rules.has(shape)) rules.set(shape, search(shape, ...options));
    return rules.get(shape) ?? [];
  };
}
rememberRules();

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

  function collect(failure: ValidationError, parent: string): void {
    const owner = failure.target ?? [];
    const field = fieldsOf(owner.constructor as Shape).find(({ name }) => name === failure.property);
    const path = field ? join(parent, field[spelling]) : `${parent}[${failure.property}]`;
    const [message] = Object.values(failure.constraints ?? {});
    if (message) errors.push({ field: path, message });
    else for (const child of failure.children ?? []) collect(child, path);
  }

  const instance = instantiate({ kind: 'object', shape }, input, '') as T;
  const failures = validateSync(instance, { stopAtFirstError: true, forbidUnknownValues: false });
  for (const failure of failures) collect(failure, '');
  if (errors.length > 0) throw invalidFields(errors.slice(0, MAX_ERRORS));
  return instance;
}

const join = (path: string, key: string): string => (path ? `${path}.${key}` : key);
