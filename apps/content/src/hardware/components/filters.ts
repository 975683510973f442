import type { QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, sql, type Sql } from '@countersign/database';
import { hasAnyLabel } from '../../collaboration/labels';

/** A condition on a lower-case column `search_text`. Words match inside others, as pieces of part numbers must. */
export function hasEveryWord(search = ''): Sql {
  const words = search.toLowerCase().match(/\S+/g) ?? [];
  const patterns = words.map((word) => `%${word.replace(/[\\%_]/g, '\\$&')}%`);
  return allOf(...patterns.map((pattern) => sql`search_text like ${pattern}`));
}

/** A condition on `id` and `library_id`. A filter must not reveal labels to someone who may not read them. */
export function isLabelled(labelIds: string[], context: QueryContext): Sql {
  const readable = context.libraryIds.filter((id) => context.can('labels.read', id));
  if (readable.length === 0) context.require('labels.read');
  return allOf(inLibraries(readable), hasAnyLabel(sql`id`, labelIds));
}
