import type { Page } from './paging';
import { fieldsOf } from './shapes/fields';
import { type FieldType, list, object } from './shapes/types';

/** A value as REST and full webhook payloads spell it. Only declared fields are kept. */
export function toRest<T>(type: FieldType<T>, value: T): unknown {
  if (value === null || value === undefined) return value;
  if (type.kind === 'list') return (value as unknown[]).map((item) => toRest(type.of, item));
  if (type.kind === 'page') {
    const { items, total, nextCursor } = value as unknown as Page<object>;
    return { [type.plural]: toRest(list(object(type.shape)), items), total, next_cursor: nextCursor };
  }
  if (type.kind !== 'object') return value;
  const record = value as Record<string, unknown>;
  return Object.fromEntries(
    fieldsOf(type.shape).map((field) => [field.rest, toRest(field.type, record[field.name])]),
  );
}
