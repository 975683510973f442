import type { Message, MessageClass } from './message';
import { Optional } from './shapes/fields';
import { type FieldType, flag, integer, type Shape, text } from './shapes/types';

export const DEFAULT_PAGE_SIZE = 100;
export const MAX_PAGE_SIZE = 500;

const pageSize = integer({ min: 1, max: MAX_PAGE_SIZE });
const cursor = text({ max: 1000 });

export interface PageRequest {
  limit?: number;
  cursor?: string;
  skipTotal?: boolean;
}

export interface Page<T> {
  items: T[];
  /** The cursor after each item. */
  cursors: string[];
  /** Null if the request said to skip it, and it would have taken a count. */
  total: number | null;
  nextCursor: string | null;
}

/** Adds `limit`, `cursor` and `skipTotal` to a query. */
export function paged<M extends Message>(base: MessageClass<M>): MessageClass<M & PageRequest> {
  class Paged extends (base as MessageClass) {
    @Optional(pageSize, { description: `How many to return; ${DEFAULT_PAGE_SIZE} by default.` })
    limit?: number;
    @Optional(cursor, { description: 'Continue after this cursor.' }) cursor?: string;
    @Optional(flag, { description: 'Saves counting a long list; its total may then be null.' })
    skipTotal?: boolean;
  }
  return Paged as MessageClass<M & PageRequest>;
}

/** The answer of a paged query: a connection in GraphQL, and `{<plural>, total, next_cursor}` in REST. */
export function page<T extends object>(shape: Shape<T>, plural: string): FieldType<Page<T>> {
  return { kind: 'page', shape, plural };
}
