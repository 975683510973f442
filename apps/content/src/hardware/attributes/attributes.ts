import {
  type AttributeDefinition,
  type AttributeType,
  type FieldError,
  invalidFields,
  isInstant,
} from '@countersign/contracts';

export interface NamedValue {
  name: string;
  value: string;
  unit?: string;
}

/** The form in which names are compared. */
export const keyOf = (name: string): string => name.trim().toLowerCase();

export const isNamed =
  (name: string) =>
  (named: { name: string }): boolean =>
    keyOf(named.name) === keyOf(name);

export function refuseAny(errors: FieldError[]): void {
  if (errors.length > 0) throw invalidFields(errors.slice(0, 20));
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** What each type's value must be, or nothing if this one will do. */
const EXPECTATIONS: Record<AttributeType, (value: string, options: string[]) => string | false> = {
  text: () => false,
  number: (value) => !(NUMBER.test(value) && Number.isFinite(Number(value))) && 'a number such as 4.7',
  integer: (value) => !/^[+-]?\d+$/.test(value) && 'a whole number',
  boolean: (value) => !['true', 'false'].includes(value) && 'true or false',
  date: (value) => !isInstant(`${value}T00:00Z`) && 'a date such as 2030-01-31',
  choice: (value, options) => !options.includes(value) && `one of ${options.join(', ')}`,
};

export function repeatedNames(field: string, named: { name: string }[]): FieldError[] {
  const keys = named.map(({ name }) => keyOf(name));
  return named.flatMap(({ name }, index) =>
    keys.indexOf(keyOf(name)) < index
      ? { field: `${field}[${index}].name`, message: `repeats "${name}"` }
      : [],
  );
}

export function definitionErrors(field: string, definitions: AttributeDefinition[]): FieldError[] {
  const misplacedOptions = definitions.flatMap(({ type, options }, index) =>
    (type === 'choice') === Boolean(options)
      ? []
      : { field: `${field}[${index}].options`, message: 'must be given for a choice, and only for a choice' },
  );
  return [...repeatedNames(field, definitions), ...misplacedOptions];
}

export const definitionOf = (
  name: string,
  definitions: AttributeDefinition[],
): AttributeDefinition | undefined => definitions.find(isNamed(name));

/** Values that repeat, or that do not fit their definition. A value without a definition is free. */
export function valueErrors(
  field: string,
  values: NamedValue[],
  definitions: AttributeDefinition[],
): FieldError[] {
  const mismatches = values.flatMap(({ name, value, unit }, index): FieldError[] => {
    const definition = definitionOf(name, definitions);
    if (!definition) return [];
    if (unit && definition.unit && unit !== definition.unit)
      return [{ field: `${field}[${index}].unit`, message: `must be ${definition.unit} for "${name}"` }];
    const expected = EXPECTATIONS[definition.type](value, definition.options ?? []);
    return expected
      ? [{ field: `${field}[${index}].value`, message: `must be ${expected} for "${name}"` }]
      : [];
  });
  return [...repeatedNames(field, values), ...mismatches];
}

export function missingValues(
  field: string,
  values: NamedValue[],
  definitions: AttributeDefinition[],
): FieldError[] {
  const given = new Set(values.filter(({ value }) => value.trim()).map(({ name }) => keyOf(name)));
  return definitions
    .filter(({ name, required }) => required && !given.has(keyOf(name)))
    .map(({ name }) => ({ field, message: `must have a value for "${name}"` }));
}
