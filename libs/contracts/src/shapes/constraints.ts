import {
  ArrayMaxSize,
  ArrayMinSize,
  IsArray,
  IsBoolean,
  IsEmail,
  IsIn,
  IsInt,
  isISO8601,
  IsNumber,
  IsObject,
  IsString,
  IsUUID,
  Length,
  Matches,
  Max,
  Min,
  ValidateBy,
  ValidateNested,
  type ValidationArguments,
  type ValidationOptions,
} from 'class-validator';
import type { FieldType } from './types';

const MAX_JSON_DEPTH = 32;
const MAX_CHOICES_LISTED = 30;
const INSTANT = /^[1-9]\d{3}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;

export function isInstant(value: unknown): value is string {
  if (typeof value !== 'string' || !INSTANT.test(value) || !isISO8601(value, { strict: true })) return false;
  return new Date(value).getUTCFullYear() <= 9999;
}

/** PostgreSQL stores neither NUL nor half of a surrogate pair. */
export function isStorable(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return value.isWellFormed() && !value.includes('\0');
  if (typeof value !== 'object' || value === null) return true;
  if (depth >= MAX_JSON_DEPTH) return false;
  return Object.entries(value).every(([key, item]) => isStorable(key) && isStorable(item, depth + 1));
}

const satisfies = (validate: (value: unknown) => boolean, options: ValidationOptions): PropertyDecorator =>
  ValidateBy({ name: validate.name, validator: { validate: (value) => validate(value) } }, options);

/** The class-validator decorators for a type, in the order in which their failures are worth reporting. */
export function constraintsOf(type: FieldType, each = false): PropertyDecorator[] {
  const must = (rule: string): ValidationOptions => ({
    each,
    message: each ? `has an item that must ${rule}` : `must ${rule}`,
  });

  switch (type.kind) {
    case 'text': {
      const span = type.min > 0 ? `${type.min} to ${type.max}` : `at most ${type.max}`;
      return [
        IsString(must('be text')),
        satisfies(isStorable, must('not hold NUL characters or unpaired surrogates')),
        Length(type.min, type.max, must(`be ${span} characters long`)),
        ...(type.min > 0 ? [Matches(/\S/, must('not be blank'))] : []),
        ...(type.format === 'email' ? [IsEmail({ require_tld: false }, must('be an e-mail address'))] : []),
        ...(type.pattern ? [Matches(type.pattern.test, must(`be ${type.pattern.meaning}`))] : []),
      ];
    }
    case 'id':
      return [IsUUID('loose', must('be a UUID'))];
    case 'integer':
    case 'number': {
      const rule = must(
        `be a ${type.kind === 'integer' ? 'whole ' : ''}number from ${type.min} to ${type.max}`,
      );
      return [
        type.kind === 'integer' ? IsInt(rule) : IsNumber({}, rule),
        Min(type.min, rule),
        Max(type.max, rule),
      ];
    }
    case 'flag':
      return [IsBoolean(must('be true or false'))];
    case 'time':
      return [satisfies(isInstant, must('be an ISO 8601 time with a zone, such as 2030-01-31T09:00:00Z'))];
    case 'choice': {
      const values = Object.values(type.values);
      const rule =
        values.length > MAX_CHOICES_LISTED ? `a known ${type.name}` : `one of ${values.join(', ')}`;
      const message = ({ value }: ValidationArguments): string => {
        const wrong: unknown = each ? [value].flat().find((item) => !values.includes(item)) : value;
        const shown = typeof wrong === 'string' ? JSON.stringify(wrong.slice(0, 100)) : 'a value';
        return `has ${shown}, which is not ${rule}`;
      };
      return [IsIn(values, { each, message })];
    }
    case 'json':
      return [
        satisfies(
          isStorable,
          must(`be JSON at most ${MAX_JSON_DEPTH} levels deep, free of NUL and unpaired surrogates`),
        ),
      ];
    case 'list':
      return [
        IsArray(must('be a list')),
        ArrayMinSize(type.min, must(`hold at least ${type.min} item${type.min === 1 ? '' : 's'}`)),
        ArrayMaxSize(type.max, must(`hold at most ${type.max} items`)),
        ...constraintsOf(type.of, true),
      ];
    case 'page':
    case 'object':
      return [IsObject(must('be an object')), ValidateNested(must('be an object'))];
  }
}
