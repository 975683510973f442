import {
  arrayMaxSize,
  arrayMinSize,
  isArray,
  isBoolean,
  isEmail,
  isIn,
  isInt,
  isISO8601,
  isNumber,
  isObject,
  isString,
  isUUID,
  length,
  matches,
  max,
  min,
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

/** Gives the end of a sentence that starts with the field's name, or nothing if the value is right. */
export type Constraint = (value: unknown) => string | undefined;

/** What a value of this type must satisfy, in the order in which failures are worth reporting. */
export function constraintsOf(type: FieldType, isItem = false): Constraint[] {
  function must(rule: string, holds: (value: unknown) => boolean): Constraint {
    const message = isItem ? `has an item that must ${rule}` : `must ${rule}`;
    return (value) => (holds(value) ? undefined : message);
  }
  const mustMatch = (rule: string, pattern: RegExp): Constraint =>
    must(rule, (value) => matches(value as string, pattern));

  switch (type.kind) {
    case 'text': {
      const span = type.min > 0 ? `${type.min} to ${type.max}` : `at most ${type.max}`;
      return [
        must('be text', isString),
        must('not hold NUL characters or unpaired surrogates', isStorable),
        must(`be ${span} characters long`, (value) => length(value, type.min, type.max)),
        ...(type.min > 0 ? [mustMatch('not be blank', /\S/)] : []),
        ...(type.format === 'email'
          ? [must('be an e-mail address', (value) => isEmail(value, { require_tld: false }))]
          : []),
        ...(type.pattern ? [mustMatch(`be ${type.pattern.meaning}`, type.pattern.test)] : []),
      ];
    }
    case 'id':
      return [must('be a UUID', (value) => isUUID(value, 'loose'))];
    case 'integer':
    case 'number': {
      const [noun, isOfKind] = type.kind === 'integer' ? ['whole number', isInt] : ['number', isNumber];
      return [
        must(
          `be a ${noun} from ${type.min} to ${type.max}`,
          (value) => isOfKind(value) && min(value, type.min) && max(value, type.max),
        ),
      ];
    }
    case 'flag':
      return [must('be true or false', isBoolean)];
    case 'time':
      return [must('be an ISO 8601 time with a zone, such as 2030-01-31T09:00:00Z', isInstant)];
    case 'choice':
      return [oneOf(type.name, Object.values(type.values))];
    case 'json':
      return [
        must(
          `be JSON at most ${MAX_JSON_DEPTH} levels deep, free of NUL and unpaired surrogates`,
          isStorable,
        ),
      ];
    case 'list':
      return [
        must('be a list', isArray),
        must(`hold at least ${type.min} item${type.min === 1 ? '' : 's'}`, (value) =>
          arrayMinSize(value, type.min),
        ),
        must(`hold at most ${type.max} items`, (value) => arrayMaxSize(value, type.max)),
        ...constraintsOf(type.of, true).map(forEachItem),
      ];
    case 'page':
    case 'object':
      return [must('be an object', isObject)];
  }
}

function oneOf(name: string, values: string[]): Constraint {
  const rule = values.length > MAX_CHOICES_LISTED ? `a known ${name}` : `one of ${values.join(', ')}`;
  return (value) => {
    if (isIn(value, values)) return undefined;
    const shown = typeof value === 'string' ? JSON.stringify(value.slice(0, 100)) : 'a value';
    return `has ${shown}, which is not ${rule}`;
  };
}

function forEachItem(constraint: Constraint): Constraint {
  return (items) => {
    for (const item of items as unknown[]) {
      const failure = constraint(item);
      if (failure) return failure;
    }
    return undefined;
  };
}
